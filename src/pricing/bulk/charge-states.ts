import { dayFromNumber, dayNumber, firstOfMonth, LAST_DAY, calendarMonth } from '../../../events/values/calendar';
import { chooseOptions, classOn } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn, type Part, partOf } from '../../../projections/timeline/charges';
import { definitionDays } from '../boundaries';
import { firstStaleDay } from '../lifetime';
import type { RatesKey } from '../runs';
import { blocksOf, type IndexedChange, IndexedChanges } from './indexed-change';
import { OPEN } from './spans';

/** A charge on some days. The rates of its `blocks` are not kept up; they are the sums of its parts. */
export interface ChargeState extends Pick<Charge, 'per' | 'blocks' | 'blocksFrom' | 'inner' | 'reshapedBy'> {
  readonly parts: Part[];
  /** Those of the parts, in order, and then of the parts that have lapsed. */
  readonly changes: IndexedChange[];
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
  const on = dayFromNumber(day);
  const found = chargeOn(tariff, code, charge, on, chooseOptions(classOn(tariff, code, on), options)) as Charge;
  const changes = [...found.parts, ...found.lapsed].flatMap(({ dated }) => IndexedChanges.of(tariff).get(dated) ?? []);
  const { per, blocks, parts, inner, reshapedBy, blocksFrom } = found;
  return {
    per,
    blocks,
    inner,
    reshapedBy,
    blocksFrom,
    parts: [...parts],
    changes,
    bounds: blocksOf(blocksFrom?.change),
  };
}

/** The place of the part that a change only gives a new figure to, as most do; or -1. */
function renewedPart({ per, bounds, parts }: ChargeState, change: IndexedChange): number {
  if (change.renews === undefined || (change.per ?? per) !== per || (change.blocks ?? bounds) !== bounds) return -1;
  let at = parts.length - 1;
  while (at >= 0 && (parts[at] as Part).component !== change.renews) at--;
  return at;
}

/**
 * Goes through the days on which a charge may change. `chargeOn` says what the charge is on each. It is too slow for
 * every month of every class, so a change that only renews a component is swapped in.
 */
export class ChargeStates {
  /** The day that was reached: at the end, the first that is not covered. */
  day = -OPEN;
  private readonly all: readonly IndexedChange[];
  private started = 0;
  /** Those that have started, and may yet end or be worth less. */
  private live: IndexedChange[] = [];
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
  ) {
    const { code, charge } = key;
    const all = (this.all = IndexedChanges.of(tariff).to(code, charge));
    const components = [...(tariff.book.timeline.classes.get(code)?.charges.get(charge)?.components ?? [])];
    this.scoped = new Set(components.filter(([, { scopes }]) => scopes.size > 1).map(([name]) => name));
    const months = new Set(all.filter(({ seasons }) => seasons.length > 0).flatMap(({ seasons }) => seasons));
    const first = all[0]?.start ?? OPEN;
    this.horizon = months.size === 0 ? LAST : Math.min(LAST, (all.at(-1)?.start ?? 0) + SEASON_DAYS);
    this.others = [...definitionDays(tariff, code), firstStaleDay(tariff)].filter((day) => day > first);
    for (let day = first; months.size > 0 && day <= this.horizon;) this.others.push((day = nextSeason(day, months)));
    this.others.sort((a, b) => b - a);
  }

  /** The charge from the next such day on. It is the same object for as long as only its figures change. */
  next(): ChargeState | undefined {
    const { all, others } = this;
    const day = (this.day = this.nextDay());
    if (day > this.horizon) return undefined;
    for (; others.length > 0 && others[others.length - 1] === day; others.pop()) this.state = undefined;
    while (this.started < all.length && (all[this.started] as IndexedChange).start === day)
      this.start(all[this.started++] as IndexedChange);
    for (let at = 0; at < this.live.length; at++)
      if ((this.live[at] as IndexedChange).turns.includes(day)) this.state = undefined;
    if (this.state) return this.state;
    this.live = this.live.filter(({ turns }) => Math.max(...turns) > day);
    return (this.state = stateOn(this.tariff, this.key, day));
  }

  private nextDay(): number {
    const { all, others, live, day } = this;
    let next = this.started < all.length ? (all[this.started] as IndexedChange).start : OPEN;
    if (others.length > 0) next = Math.min(next, others[others.length - 1] as number);
    for (let at = 0; at < live.length; at++) {
      const { turns } = live[at] as IndexedChange;
      for (let each = 0; each < turns.length; each++)
        if ((turns[each] as number) > day) next = Math.min(next, turns[each] as number);
    }
    return next | 0;
  }

  private start(change: IndexedChange): void {
    const { state, live } = this;
    this.hasProposal ||= change.isProposed;
    const at = state && !this.hasProposal && !this.scoped.has(change.renews) ? renewedPart(state, change) : -1;
    if (state && at >= 0) {
      const old = live.indexOf(state.changes[at] as IndexedChange);
      if (old >= 0) {
        live[old] = live[live.length - 1] as IndexedChange;
        live.pop();
      }
      state.parts[at] = partOf(change.dated, this.key.code, change.renews as string);
      state.changes[at] = change;
    } else this.state = undefined;
    if (change.turns.length > 0) live.push(change);
  }
}
