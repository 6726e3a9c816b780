import type { Options, RateChange } from '../../../events/filings/change';
import { dayFromNumber, dayNumber, firstOfMonth, LAST_DAY, monthOf } from '../../../events/values/calendar';
import { chooseOptions, classOn } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn, type Part, partOf } from '../../../projections/timeline/charges';
import { compareDated, type DatedChange } from '../../../projections/timeline/series';
import { definitionDays } from '../boundaries';
import { type Lifetime, lifetimesOf, seasonTurns } from '../lifetime';

/** A charge on some days. The rates of its `blocks` are not kept up; they are the sums of its parts. */
export interface ChargeState extends Charge {
  readonly parts: Part[];
}

/** One of a class's charges, for a customer with these options. */
export interface ChargeOfClass {
  readonly tariff: Tariff;
  readonly code: string;
  readonly charge: string;
  readonly options: Options;
}

/** Seasons turn for ever, so they are followed only this far past the last change. */
const SEASON_DAYS = 40 * 365;
const LAST = dayNumber(LAST_DAY);

function nextSeason(day: number, months: ReadonlySet<number>): number {
  if (months.size === 0) return Infinity;
  let next = dayFromNumber(day);
  do next = firstOfMonth(next, 1);
  while (!months.has(monthOf(next)));
  return dayNumber(next);
}

/** The place of the part that a change only gives a new figure to, as most do; or -1. */
function renewedPart(state: ChargeState, { change, scope, start }: DatedChange<RateChange>): number {
  const { component, per = state.per, blocks, within, until = start } = change;
  const bounds = state.blocksFrom?.change;
  const keepsBlocks =
    !blocks || (change['blocks-per'] === bounds?.['blocks-per'] && blocks.join() === bounds?.blocks?.join());
  if (scope !== '' || per !== state.per || !keepsBlocks || within !== undefined || until < start) return -1;
  return state.parts.findIndex((part) => part.component === component);
}

/**
 * Visits a charge on each day on which it may change, in order, and gives the first day that it did not reach.
 * `chargeOn` says what the charge is. It is too slow for every month of every class, so a new figure is swapped in.
 */
export function eachState(of: ChargeOfClass, visit: (day: number, state: ChargeState) => void): number {
  const { tariff, code, charge, options } = of;
  const timeline = tariff.book.timeline.classes.get(code);
  const components = timeline?.charges.get(charge)?.components;
  const lifetime = lifetimesOf(tariff);
  const all = (timeline?.changes ?? [])
    .filter((dated) => (dated.change as RateChange).charge === charge && tariff.counts(dated))
    .map(lifetime)
    .sort((a, b) => a.start - b.start || compareDated(a.dated, b.dated));
  const defined = definitionDays(tariff, code);
  const months = new Set(all.flatMap(({ dated }) => (dated.scope === '' ? [] : seasonTurns(dated.change))));
  const horizon = months.size === 0 ? LAST : Math.min(LAST, (all.at(-1)?.start ?? 0) + SEASON_DAYS);
  /** Those that have started and have a day to come. */
  let live: Lifetime[] = [];
  let state: ChargeState | undefined;
  let hasProposal = false;
  let season = -Infinity;
  let day = all[0]?.start ?? Infinity;
  for (let at = 0; day <= horizon;) {
    if (day === season || defined.includes(day)) state = undefined;
    for (; all[at]?.start === day; at++) {
      const next = all[at] as Lifetime;
      const dated = next.dated as DatedChange<RateChange>;
      hasProposal ||= next.isProposed;
      const old = state?.parts[renewedPart(state, dated)];
      if (state && old && !hasProposal && components?.get(old.component)?.scopes.size === 1) {
        state.parts[state.parts.indexOf(old)] = partOf(dated, code, old.component);
        live = live.filter((each) => each.dated !== old.dated);
      } else state = undefined;
      if (next.turns.length > 0) live.push(next);
    }
    if (day >= season) season = nextSeason(day, months);
    let next = Math.min(all[at]?.start ?? Infinity, season);
    for (const each of defined) if (each > day && each < next) next = each;
    for (const { turns } of live) {
      for (const turn of turns) {
        if (turn === day) state = undefined;
        else if (turn > day && turn < next) next = turn;
      }
    }
    if (!state) {
      const on = dayFromNumber(day);
      state = chargeOn(tariff, code, charge, on, chooseOptions(classOn(tariff, code, on), options)) as ChargeState;
      live = live.filter(({ turns }) => Math.max(...turns) > day);
    }
    visit(day, state);
    day = next;
  }
  return day;
}
