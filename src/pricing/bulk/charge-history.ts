import type { RateChange } from '../../../events/filings/change';
import { calendarMonth, dayFromNumber, dayNumber, firstOfMonth, LAST_DAY } from '../../../events/values/calendar';
import { Exact } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, everyPart } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { definitionDays, NOT_BILLED, type RatesKey, type RunRates, runRates } from '../runs';
import { firstStaleDay, lifetimes, mostDecimals } from './lifetime';
import { type Days, inOrder, OPEN } from './spans';

export interface ChargeFrom {
  readonly day: number;
  readonly charge: Charge;
  /** Its place among the history's `layouts`. */
  readonly layout: number;
}

/** A charge from each day on which it may change. It serves every class that shares the timeline. */
export interface ChargeHistory {
  readonly states: readonly ChargeFrom[];
  /** Each basis and bounds that it has. The first is that of a charge that is not billed. */
  readonly layouts: readonly Pick<RunRates, 'basis' | 'bounds'>[];
  /** The most decimals that any class's rate has. */
  readonly decimals: number;
  /** The first day that it does not cover. */
  readonly end: number;
}

/** Seasons turn for ever, so they are followed only this far past the last change. */
const SEASON_DAYS = 40 * 365;
const LAST = dayNumber(LAST_DAY) | 0;

/** The first days of these months, from after `start` until one is past `horizon`. */
function seasonDays(months: ReadonlySet<number>, start: number, horizon: number): number[] {
  const days: number[] = [];
  for (let day = dayFromNumber(start); months.size > 0 && (days.at(-1) ?? start) <= horizon;) {
    day = firstOfMonth(day, 1);
    if (months.has(calendarMonth(day))) days.push(dayNumber(day) | 0);
  }
  return days;
}

export function chargeHistory(tariff: Tariff, { code, charge: name, options }: RatesKey, within: Days): ChargeHistory {
  const changes = (tariff.book.timeline.classes.get(code)?.changes ?? [])
    .filter((dated) => (dated.change as RateChange).charge === name && tariff.counts(dated))
    .map(lifetimes(tariff));
  const starts = inOrder(changes.map(({ start }) => start));
  const [first = OPEN, months] = [starts[0], new Set(changes.flatMap(({ seasons }) => seasons))];
  const horizon = Math.min(LAST, within.last, months.size === 0 ? LAST : (starts.at(-1) ?? 0) + SEASON_DAYS);
  const turns = [
    ...starts,
    ...changes.flatMap((it) => it.turns),
    ...[...definitionDays(tariff, code), firstStaleDay(tariff)].filter((day) => day > first),
    ...seasonDays(months, first, horizon),
  ];
  const days = inOrder(turns.map((day) => Math.max(day, within.first)));

  const layouts = [NOT_BILLED];
  const places = new Map([[describeLayout(NOT_BILLED), 0]]);
  const states = days
    .filter((day) => day <= horizon)
    .map((day) => {
      const [charge] = chargesWith(tariff, code, dayFromNumber(day), options, name) as [Charge];
      const layout = runRates(charge, undefined);
      return { day, charge, layout: getOrCreate(places, describeLayout(layout), () => layouts.push(layout) - 1) };
    });
  // A rate that `moves` also takes decimals from the rate that it was worked from, which the view need not count.
  const moved = states.flatMap(({ charge }) => everyPart(charge).filter(({ over }) => over));
  const decimals = Math.max(mostDecimals(moved.map(({ value }) => value)), ...changes.map(({ decimals }) => decimals));
  return { states, layouts, decimals, end: days[states.length] ?? OPEN };
}

const describeLayout = ({ basis, bounds }: RunRates): string =>
  `${basis} ${bounds.map((bound) => new Exact(bound).toFixed()).join()}`;
