import type { Change, Options } from '../../events/filings/change';
import { type Day, FIRST_DAY } from '../../events/values/calendar';
import { byKey } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import { agrees } from './moving';
import { Series } from './series';
import type { ChargeTimeline } from './timeline';
import { yearPast } from './turning-days';

const MAX_SCENARIOS = 256;

/** Each mix of options that can give a charge another rate. The first, with none set, is what holds without any. */
export function optionScenarios(tariff: Tariff, timeline: ChargeTimeline): Options[] {
  return listScenarios(tariff, [...timeline.components.values(), timeline.blocks]);
}

/** Each distinct `when` of the changes that count, in order. */
function listConditions<C extends Change>(tariff: Tariff, all: readonly Series<C>[]): Options[] {
  const conditions = new Map<string, Options>();
  for (const series of all) {
    for (const { items } of series.scopes.values()) {
      const dated = items[0]?.change.when && items.find(tariff.counts);
      if (dated?.change.when) conditions.set(dated.conditions, dated.change.when);
    }
  }
  return byKey(conditions).map(([, when]) => when);
}

/** The options that any rate of the class depends on. */
export function optionsThatMatter(tariff: Tariff, code: string): Set<string> {
  const charges = [...(tariff.book.timeline.classes.get(code)?.charges.values() ?? [])];
  const series = charges.flatMap(({ components, blocks, per }) => [...components.values(), blocks, per]);
  return new Set(listConditions(tariff, series).flatMap((when) => Object.keys(when)));
}

export function listScenarios<C extends Change>(tariff: Tariff, all: readonly Series<C>[]): Options[] {
  const scenarios: Options[] = [{}];
  for (const when of listConditions(tariff, all)) {
    const open = scenarios.length < MAX_SCENARIOS ? scenarios : [{}];
    const fitting = open.filter((it: Options) => agrees(it, when));
    scenarios.push(...fitting.map((options) => ({ ...options, ...when })));
  }
  return scenarios;
}

/** Every day on which a class's rates may change, up to a year past the last one named, to see each season. */
export function everyTurningDay(tariff: Tariff, code: string): Day[] {
  const last = tariff.book.timeline.classes.get(code)?.turningDays.named.at(-1);
  if (last === undefined) return [];
  return tariff.turningDays(code, FIRST_DAY, yearPast(last > tariff.currentUntil ? last : tariff.currentUntil));
}
