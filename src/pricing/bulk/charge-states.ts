import type { RateChange } from '../../../events/filings/change';
import { calendarMonth, dayFromNumber, dayNumber, firstOfMonth, LAST_DAY } from '../../../events/values/calendar';
import { addFigures } from '../../../events/values/figure';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, toPart, rateOfPart } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { compareDated, type DatedChange, isDatedRate } from '../../../projections/timeline/series';
import { definitionDays, type RatesKey } from '../runs';
import { changeLifetime, firstStaleDay, type Lifetime } from './lifetime';
import { inOrder, OPEN } from './spans';

/** Seasons turn for ever, so they are followed only this far past the last change. */
const SEASON_DAYS = 40 * 365;

/** The first days of these months, from the one after `first` to the one after `last`. */
function seasonDays(months: ReadonlySet<number>, first: number, last: number): number[] {
  const days: number[] = [];
  for (let day = dayFromNumber(first); months.size > 0 && (days.at(-1) ?? first) <= last;) {
    day = firstOfMonth(day, 1);
    if (months.has(calendarMonth(day))) days.push(dayNumber(day) | 0);
  }
  return days;
}

const describeBlocks = (change?: RateChange): string =>
  `${change?.['blocks-per'] ?? ''} ${change?.blocks?.join() ?? ''}`;

/** Whether a change only gives a figure to a component, for every customer and month, as most do. */
function isRenewal({ change, scope, start }: DatedChange<RateChange>, { per, blocksFrom }: Charge): boolean {
  const isPlain = scope === '' && change.within === undefined && change.moves === undefined;
  const keepsBlocks = !change.blocks || describeBlocks(change) === describeBlocks(blocksFrom?.change);
  return isPlain && keepsBlocks && (change.until ?? start) >= start && (change.per ?? per) === per;
}

/**
 * Tells `watch` of the charge on each day on which it may change, and gives the first day that is not covered.
 * `chargesWith` is too slow for every month of every class, so a change that only renews a component is swapped in.
 */
export function followCharge(
  tariff: Tariff,
  { code, charge, options }: RatesKey,
  watch: (day: number, state: Charge) => void,
): number {
  const timeline = tariff.book.timeline.classes.get(code);
  const changes = (timeline?.changes ?? [])
    .filter((dated) => isDatedRate(dated) && dated.change.charge === charge && tariff.counts(dated))
    .sort(compareDated)
    .map((dated) => changeLifetime(tariff, dated));
  const first = changes[0]?.start;
  if (first === undefined) return OPEN;
  const horizon = Math.min(dayNumber(LAST_DAY), (changes.at(-1) as Lifetime).start + SEASON_DAYS);
  const seasons = seasonDays(new Set(changes.flatMap((it) => it.seasons)), first, horizon);
  const end = seasons.pop() ?? OPEN;
  const others = new Set([...definitionDays(tariff, code), firstStaleDay(tariff), ...seasons]);
  const starting = groupBy(changes, ({ start }) => start);
  const days = inOrder([...starting.keys(), ...changes.flatMap(({ turns }) => turns), ...others]);

  let state: Charge | undefined;
  let hasProposal = false;
  /** The changes that have started, and may yet end or be worth less. */
  let live: Lifetime[] = [];
  function renew({ dated, isProposed }: Lifetime): Charge | undefined {
    const renewal = dated as DatedChange<RateChange>;
    const old = state?.parts.find(({ component }) => component === renewal.change.component);
    hasProposal ||= isProposed;
    if (!state || !old || hasProposal || !isRenewal(renewal, state)) return undefined;
    if (timeline?.charges.get(charge)?.components.get(old.component)?.scopes.size !== 1) return undefined;
    live = live.filter((it) => it.dated !== old.dated);
    const parts = state.parts.map((part) => (part === old ? toPart(renewal, code, old.component) : part));
    const blocks = state.blocks.map(({ upTo }, at, { length }) => ({
      upTo,
      rate: addFigures(parts.map((part) => rateOfPart(part, at, length))),
    }));
    return state.per && { ...state, parts, blocks };
  }
  for (const day of days.filter((it) => it >= first && it < end)) {
    for (const change of starting.get(day) ?? []) {
      state = renew(change);
      live.push(change);
    }
    if (!state || others.has(day) || live.some(({ turns }) => turns.includes(day))) {
      live = live.filter(({ turns }) => turns.some((turn) => turn > day));
      [state] = chargesWith(tariff, code, dayFromNumber(day), options, charge) as [Charge];
    }
    watch(day, state);
  }
  return end;
}
