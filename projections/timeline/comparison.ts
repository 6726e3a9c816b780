import type { Kind } from '../../events/filings/kinds';
import { addDays, calendarMonth, type Day } from '../../events/values/calendar';
import { Exact, type Figure, sameFigure } from '../../events/values/figure';
import type { Tariff } from '../tariff';
import { cancelledBy, type Charge, everyPart, findCharge, includedParts, isBilled, type Part } from './charges';
import { compareDated, type DatedChange, hasEnded } from './series';
import { type LineSource, lineSource } from './source';
import type { Turn } from './turns';

// A comparison says which components may have moved, and why. It looks at no rate, so it serves every class that shares
// the timeline. `rate-changes.ts` then fills in one class's figures.

export interface Reason extends LineSource {
  readonly component: string;
  readonly kind: Kind;
  /** Only where the change names its own. */
  readonly docket?: string;
  /** `set` by the filing; `expired` or out of `season` by its terms; or left out when it `restated` the charge. */
  readonly how: 'set' | 'expired' | 'season' | 'restated';
}

/** A component on both sides. `within` names the component that holds an included one. */
interface Pair {
  readonly component: string;
  readonly within: string | undefined;
  before: Part | null;
  after: Part | null;
}

export interface Move extends Readonly<Pair> {
  readonly reason: Reason;
}

/** A charge on both sides. `on` is the later day. */
interface Sides {
  readonly on: Day;
  readonly charge: string;
  readonly before: Charge | undefined;
  readonly after: Charge | undefined;
}

/** A block of a charge on one side, set against one on the other. */
export interface Comparison extends Sides {
  /** Counts from 1. */
  readonly block: number;
  /** The block's index on each side, or -1 on a side that does not bill it. */
  readonly oldBlock: number;
  readonly newBlock: number;
  /** Only where the block's upper bound moves. */
  readonly upTo: { readonly before: Figure | null; readonly after: Figure | null } | undefined;
  readonly moves: readonly Move[];
  /** Whether its moves are those of the block before, and each has one figure for all blocks. */
  readonly repeats: boolean;
  /** Only where the usage between two bounds is compared. `above` is null for the first, and `upTo` for the last. */
  readonly usage?: { readonly above: Figure | null; readonly upTo: Figure | null };
}

/** A stretch of usage that lies in one block on each side. `block` counts the stretches. */
export type RangeComparison = Required<Comparison>;

/** The component that holds an included part, if it has ended by the day, and did so before the part's own end. */
function endedHolder({ dated: { change } }: Part, { before, on }: Sides): Part | undefined {
  if (change.within === undefined) return undefined;
  const holder = everyPart(before).find(({ component }) => component === change.within);
  const until = holder?.dated.change.until;
  return until !== undefined && until < on && !hasEnded(change, addDays(until, 1)) ? holder : undefined;
}

/** Which change accounts for a component's move. */
function blame({ before, after: current }: Pair, sides: Sides): [DatedChange, Reason['how']] {
  if (!before || (current && compareDated(current.dated, before.dated) >= 0)) return [(current as Part).dated, 'set'];
  const { after, on } = sides;
  const old = (!current && endedHolder(before, sides)) || before;
  const { change } = old.dated;
  const restatement = cancelledBy(old.dated, after?.restatements ?? []);
  // A part that ends the day before a restatement is replaced by it, as a year's rates are by the next year's.
  if (restatement && !hasEnded(change, addDays(restatement.start, -1))) return [restatement, 'restated'];
  if (hasEnded(change, on)) return [old.dated, 'expired'];
  if (change.months && !change.months.includes(calendarMonth(on))) return [old.dated, 'season'];
  return [(current ?? everyPart(after).find(({ component }) => component === old.component) ?? old).dated, 'set'];
}

function toMove(tariff: Tariff, pair: Pair, [dated, how]: [DatedChange, Reason['how']]): Move {
  const { component, within, before, after } = pair;
  const { filing, sheet, source } = lineSource(tariff, dated);
  // A component keeps its kind to its end, even where a filing of another kind drops it.
  const { kind } = (how !== 'set' && before ? before.dated : dated).change;
  const reason = { component, kind, filing, sheet, source, how, docket: dated.change.docket };
  return { component, within, before, after, reason };
}

function pairParts(earlier: readonly Part[], later: readonly Part[], within?: string): Pair[] {
  const like = ({ component }: Part, parts: readonly Part[]): Part | null =>
    parts.find((part) => part.component === component) ?? null;
  const pairs = later.map((after): Pair => ({
    component: after.component,
    within,
    before: like(after, earlier),
    after,
  }));
  for (const before of earlier)
    if (!like(before, later)) pairs.push({ component: before.component, within, before, after: null });
  return pairs;
}

/** The components, and then the parts within each of them. */
function pairComponents({ before, after }: Sides): Pair[] {
  const pairs = pairParts(before?.parts ?? [], after?.parts ?? []);
  if (!before?.inner.length && !after?.inner.length) return pairs;
  const [old = [], current = []] = [before, after].map((charge) => charge && includedParts(charge));
  for (const within of new Set([...current, ...old].map(({ dated }) => dated.change.within))) {
    const isHeld = ({ dated }: Part): boolean => dated.change.within === within;
    pairs.push(...pairParts(old.filter(isHeld), current.filter(isHeld), within));
  }
  return pairs;
}

const isSamePart = ({ before, after }: Pair): boolean => before?.dated === after?.dated && before?.over === after?.over;

const isFlat = (part: Part | null): boolean => typeof part?.value !== 'object';

/** The moves in a block that only one side has. Where the charge goes on without it, its new blocks are the cause. */
function oneSidedMoves(tariff: Tariff, sides: Sides, lacks: 'before' | 'after'): Move[] {
  const cutBy = lacks === 'after' && sides.after && isBilled(sides.after) ? sides.after.blocksFrom : undefined;
  const moves: Move[] = [];
  for (const pair of pairComponents(sides)) {
    pair[lacks] = null;
    if (pair.before ?? pair.after) moves.push(toMove(tariff, pair, cutBy ? [cutBy, 'restated'] : blame(pair, sides)));
  }
  return moves;
}

function compareByNumber(tariff: Tariff, sides: Sides): Comparison[] {
  const { on, charge, before, after } = sides;
  const old = before && isBilled(before) ? before.blocks : [];
  const current = after && isBilled(after) ? after.blocks : [];
  const inBoth: Move[] = [];
  for (const pair of old.length > 0 && current.length > 0 ? pairComponents(sides) : [])
    if (old.length !== current.length || !isSamePart(pair)) inBoth.push(toMove(tariff, pair, blame(pair, sides)));
  const inOne =
    old.length === current.length ? [] : oneSidedMoves(tariff, sides, old.length > current.length ? 'after' : 'before');
  const comparisons: Comparison[] = [];
  for (let at = 0; at < Math.max(old.length, current.length); at += 1) {
    const was = old[at];
    const is = current[at];
    const upTo = was && is && !sameFigure(was.upTo, is.upTo) ? { before: was.upTo, after: is.upTo } : undefined;
    const moves = was && is ? inBoth : inOne;
    if (!upTo && moves.length === 0) continue;
    const repeats =
      comparisons.at(-1)?.moves === moves && moves.every((move) => isFlat(move.before) && isFlat(move.after));
    const oldBlock = was ? at : -1;
    const newBlock = is ? at : -1;
    comparisons.push({ on, charge, before, after, block: at + 1, oldBlock, newBlock, upTo, moves, repeats });
  }
  return comparisons;
}

/** Block by block, for the charges that are billed on the later side and then for those that have gone. */
export function compareBlocks(tariff: Tariff, { day: on, before: earlier, after: later }: Turn): Comparison[] {
  const comparisons: Comparison[] = [];
  const compare = (charge: string, before: Charge | undefined, after: Charge | undefined): void => {
    if (before !== after) comparisons.push(...compareByNumber(tariff, { on, charge, before, after }));
  };
  for (const after of later) if (isBilled(after)) compare(after.charge, findCharge(earlier, after.charge), after);
  for (const before of earlier) {
    const after = findCharge(later, before.charge);
    if (isBilled(before) && !(after && isBilled(after))) compare(before.charge, before, after);
  }
  return comparisons;
}

function everyBound(...charges: Charge[]): (Figure | null)[] {
  const all = charges.flatMap(({ blocks }) => blocks.flatMap(({ upTo }) => upTo ?? []));
  const rising = all.sort((a, b) => new Exact(a).comparedTo(b));
  return [...rising.filter((bound, at) => !sameFigure(bound, rising[at - 1] ?? null)), null];
}

const blockEndingAt = ({ blocks }: Charge, bound: Figure | null): number =>
  blocks.findIndex(({ upTo }) => upTo === null || (bound !== null && new Exact(bound).lte(upTo)));

/** Where a charge's bounds move, its nth block bills other usage on each side. This compares like with like. */
export function compareRanges(tariff: Tariff, { day: on, before: earlier, after: later }: Turn): RangeComparison[] {
  return later.filter(isBilled).flatMap((after) => {
    const { charge, blocksFrom } = after;
    const before = findCharge(earlier, charge);
    if (!before || !isBilled(before) || before.blocksFrom?.change['blocks-per'] !== blocksFrom?.change['blocks-per'])
      return [];
    const bounds = everyBound(before, after);
    if ([before, after].every(({ blocks }) => blocks.length === bounds.length)) return [];
    const sides = { on, charge, before, after };
    // A list of rates that stays as it is bills other usage under the new bounds.
    const moves = pairComponents(sides).map((pair) =>
      toMove(tariff, pair, blocksFrom && isSamePart(pair) ? [blocksFrom, 'set'] : blame(pair, sides)),
    );
    return bounds.map((upTo, at) => {
      const [oldBlock, newBlock] = [blockEndingAt(before, upTo), blockEndingAt(after, upTo)];
      const usage = { above: bounds[at - 1] ?? null, upTo };
      return { ...sides, block: at + 1, oldBlock, newBlock, upTo: undefined, moves, repeats: false, usage };
    });
  });
}
