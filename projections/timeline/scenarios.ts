import type { Change, Options } from '../../events/filings/change';
import { type Day, FIRST_DAY } from '../../events/values/calendar';
import type { Tariff } from '../tariff';
import { Series } from './series';
import type { ChargeTimeline } from './timeline';
import { horizonOf } from './turning-days';

const MAX_SCENARIOS = 256;

/** Each mix of options that can give a charge another rate. The first, with none set, is what holds without any. */
export function optionScenarios(tariff: Tariff, timeline: ChargeTimeline): Options[] {
  return scenariosOf(tariff, [...timeline.components.values(), timeline.blocks]);
}

export function scenariosOf<C extends Change>(tariff: Tariff, all: readonly Series<C>[]): Options[] {
  const conditions = new Map<string, Options>();
  for (const series of all) {
    for (const { items } of series.scopes.values()) {
      const dated = items[0]?.change.when && items.find(tariff.counts);
      if (dated?.change.when) conditions.set(dated.conditions, dated.change.when);
    }
  }
  const scenarios: Options[] = [{}];
  for (const [, when] of [...conditions].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const open = scenarios.length < MAX_SCENARIOS ? scenarios : [{}];
    const fitting = open.filter((it: Options) => Object.entries(when).every(([k, v]) => (it[k] ?? v) === v));
    scenarios.push(...fitting.map((options) => ({ ...options, ...when })));
  }
  return scenarios;
}

/** Every day on which a class's rates may change, up to a year past the last one named, to see each season. */
export function everyTurningDay(tariff: Tariff, code: string): Day[] {
  const last = tariff.book.timeline.classes.get(code)?.turningDays.named.at(-1);
  return last === undefined ? [] : tariff.turningDays(code, FIRST_DAY, horizonOf(last));
}
