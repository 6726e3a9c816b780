import type { RateChange } from '../../../events/filings/change';
import { dayFromNumber, dayNumber, firstOfMonth, LAST_DAY, calendarMonth } from '../../../events/values/calendar';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, type Part, toPart } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { compareDated, type DatedChange } from '../../../projections/timeline/series';
import { definitionDays, type RatesKey } from '../runs';
import { describeBlocks, firstStaleDay, type Lifetime, lifetimes } from './lifetime';
import { type Days, OPEN } from './spans';

/** A charge on some days. The rates of its `blocks` are not kept up; they are the sums of its parts. */
export interface ChargeState extends Charge {
  readonly parts: Part[];
  /** Those of the parts, in order, and then of the parts that have lapsed. */
  readonly changes: Lifetime[];
  readonly bounds: string | undefined;
}

/** Seasons turn for ever, so they are followed only this far past the last change. */
const SEASON_DAYS = 40 * 365;
const LAST = dayNumber(LAST_DAY) | 0;

function nextSeason(day: number, months: ReadonlySet<number>): number {
  let next = dayFromNumber(day);
  do next = firstOfMonth(next, 1);
  while (!months.has(calendarMonth(next)));
  return dayNumber(next) | 0;
}

function stateOn(tariff: Tariff, { code, charge, options }: RatesKey, day: number): ChargeState {
  const [found] = chargesWith(tariff, code, dayFromNumber(day), options, charge) as [Charge];
  const changes = [...found.parts, ...found.lapsed].map(({ dated }) => lifetimes(tariff)(dated));
  return { ...found, parts: [...found.parts], changes, bounds: describeBlocks(found.blocksFrom?.change) };
}

/** The place of the part that a change only gives a new figure to, as most do; or -1. */
function renewedPart({ per, bounds, parts }: ChargeState, change: Lifetime): number {
  if (change.renews === undefined || (change.per ?? per) !== per || (change.blocks ?? bounds) !== bounds) return -1;
  let at = parts.length - 1;
  while (at >= 0 && (parts[at] as Part).component !== change.renews) at--;
  return at;
}

/**
 * Goes through those of the `days` on which a charge may change. `chargesWith` says what it is on each, but is too slow
 * for every month of every class, so a change that only renews a component is swapped in.
 */
export class ChargeStates {
  /** The day that was reached: at the end, the first that is not covered. */
  day = -OPEN;
  private readonly all: readonly Lifetime[];
  private started = 0;
  /** Those that have started, and may yet end or be worth less. */
  private live: Lifetime[] = [];
  private state: ChargeState | undefined = undefined;
  private hasProposal = false;
  /** The components that are given for some customers or months apart from the rest. */
  private readonly scoped: ReadonlySet<string | undefined>;
  /** The days to come on which a season or the class's defaults turn or the book turns stale, the first last. */
  private readonly others: number[];
  private readonly horizon: number;

  constructor(
    private readonly tariff: Tariff,
    private readonly key: RatesKey,
    private readonly days: Days,
  ) {
    const { code, charge } = key;
    const timeline = tariff.book.timeline.classes.get(code);
    const all = (this.all = (timeline?.changes ?? [])
      .filter((dated) => (dated.change as RateChange).charge === charge && tariff.counts(dated))
      .map(lifetimes(tariff))
      .sort((a, b) => a.start - b.start || compareDated(a.dated, b.dated)));
    const components = [...(timeline?.charges.get(charge)?.components ?? [])];
    this.scoped = new Set(components.filter(([, { scopes }]) => scopes.size > 1).map(([name]) => name));
    const months = new Set(all.filter(({ seasons }) => seasons.length > 0).flatMap(({ seasons }) => seasons));
    const first = all[0]?.start ?? OPEN;
    this.horizon = Math.min(LAST, days.last, months.size === 0 ? LAST : (all.at(-1)?.start ?? 0) + SEASON_DAYS);
    this.others = [...definitionDays(tariff, code), firstStaleDay(tariff)].filter((day) => day > first);
    for (let day = first; months.size > 0 && day <= this.horizon;) this.others.push((day = nextSeason(day, months)));
    this.others.sort((a, b) => b - a);
  }

  /** The charge from the next such day on. It is the same object for as long as only its figures change. */
  next(): ChargeState | undefined {
    const { all, others } = this;
    const day = (this.day = Math.max(this.days.first, this.nextDay()));
    if (day > this.horizon) return undefined;
    for (; others.length > 0 && (others[others.length - 1] as number) <= day; others.pop()) this.state = undefined;
    while (this.started < all.length && (all[this.started] as Lifetime).start <= day)
      this.start(all[this.started++] as Lifetime);
    for (let at = 0; at < this.live.length; at++)
      if ((this.live[at] as Lifetime).turns.includes(day)) this.state = undefined;
    if (this.state) return this.state;
    this.live = this.live.filter(({ turns }) => Math.max(...turns) > day);
    return (this.state = stateOn(this.tariff, this.key, day));
  }

  private nextDay(): number {
    const { all, others, live, day } = this;
    let next = this.started < all.length ? (all[this.started] as Lifetime).start : OPEN;
    if (others.length > 0) next = Math.min(next, others[others.length - 1] as number);
    for (let at = 0; at < live.length; at++) {
      const { turns } = live[at] as Lifetime;
      for (let each = 0; each < turns.length; each++)
        if ((turns[each] as number) > day) next = Math.min(next, turns[each] as number);
    }
    return next | 0;
  }

  private start(change: Lifetime): void {
    const { state, live } = this;
    this.hasProposal ||= change.isProposed;
    const at = state && !this.hasProposal && !this.scoped.has(change.renews) ? renewedPart(state, change) : -1;
    if (state && at >= 0) {
      const old = live.indexOf(state.changes[at] as Lifetime);
      if (old >= 0) {
        live[old] = live[live.length - 1] as Lifetime;
        live.pop();
      }
      state.parts[at] = toPart(change.dated as DatedChange<RateChange>, this.key.code, change.renews as string);
      state.changes[at] = change;
    } else this.state = undefined;
    if (change.turns.length > 0) live.push(change);
  }
}
