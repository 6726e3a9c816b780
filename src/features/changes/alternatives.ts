import type { Options, RateChange } from '../../../events/filings/change';
import { addDays, type Day, LAST_DAY } from '../../../events/values/calendar';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type SpanQuestion, type Turn, turnsOn } from '../../../projections/timeline/history';
import { optionScenarios } from '../../../projections/timeline/scenarios';
import type { DatedChange } from '../../../projections/timeline/series';
import type { ChargeTimeline } from '../../../projections/timeline/timeline';

type DatedRate = DatedChange<RateChange>;

/** One charge under one mix of options. */
interface Alternative {
  readonly charge: string;
  readonly options: Options;
}

/**
 * The days on which an alternative can have a change that the charge does not have without it: those on which one of
 * its own changes starts or ends, or the blocks move. Undefined means any day, as for a season or an included part.
 */
function ownDays(own: readonly DatedRate[], blocks: readonly DatedRate[], containers: Set<string>): Day[] | undefined {
  const isEntangled = ({ change }: DatedRate): boolean =>
    Boolean(change.months ?? change.blocks ?? change.within ?? change.restates) ||
    containers.has(change.component ?? '');
  if (own.some(isEntangled) || blocks.some(({ change }) => change.months)) return undefined;
  return [...own, ...blocks].flatMap(({ start, change: { until = LAST_DAY } }) =>
    until < LAST_DAY ? [start, addDays(until, 1)] : start,
  );
}

function* chargeAlternatives(
  tariff: Tariff,
  timeline: ChargeTimeline,
  chosen: Options,
): Generator<[Options, Day[] | undefined]> {
  const mixes = optionScenarios(tariff, timeline);
  if (mixes.length === 1) return;
  const all = [...timeline.components.values()].flatMap((series) => series.all(tariff.counts));
  const conditional = all.filter(({ conditions }) => conditions !== '');
  const containers = new Set(all.flatMap(({ change }) => change.within ?? []));
  const blocks = timeline.blocks.all(tariff.counts);
  // The first mix sets no option, so it is the chosen one unless the question sets some.
  if (Object.keys(chosen).length > 0) yield [{}, undefined];
  for (const mix of mixes.slice(1)) {
    // A class's default options hold too, so a change on an option that the mix leaves open may apply.
    const fits = ({ change }: DatedRate): boolean =>
      Object.entries(change.when ?? {}).every(([name, value]) => (mix[name] ?? value) === value);
    yield [mix, ownDays(conditional.filter(fits), blocks, containers)];
  }
}

/** Gives a day's turns of each charge under each other mix of options that may have a change of its own then. */
export function alternativeTurns(tariff: Tariff, { code, options = {} }: SpanQuestion): (day: Day) => Turn[] {
  const all: Alternative[] = [];
  const daily = new Set<Alternative>();
  const byDay = new Map<Day, Set<Alternative>>();
  for (const [charge, timeline] of tariff.book.timeline.classes.get(code)?.charges ?? []) {
    for (const [mix, days] of chargeAlternatives(tariff, timeline, options)) {
      const alternative = { charge, options: mix };
      all.push(alternative);
      if (!days) daily.add(alternative);
      for (const day of days ?? []) entryOf(byDay, day, () => new Set<Alternative>()).add(alternative);
    }
  }
  return (day) => {
    const own = byDay.get(day);
    const due = own ? all.filter((each) => own.has(each) || daily.has(each)) : [...daily];
    return due.flatMap((each) => [...turnsOn(tariff, code, [day], each.options, each.charge)]);
  };
}
