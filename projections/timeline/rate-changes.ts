import type { Day } from '../../events/values/calendar';
import { type Figure, isZero, subtractFigures } from '../../events/values/figure';
import type { Tariff } from '../tariff';
import { blockRateFor, type Charge, type Part, partRateFor } from './charges';
import { compareBlocks, compareRanges, type Comparison, type Move, type Reason } from './comparison';
import type { Turn } from './turns';

export interface Cause extends Reason {
  readonly before: Figure | null;
  readonly after: Figure | null;
  /** After less before, a missing side counting as nothing. The causes' changes add up to the block's. */
  readonly change: Figure;
}

/** A change to an amount that is already inside another component. It is no part of the block's change. */
export interface IncludedCause extends Cause {
  readonly within: string;
}

export interface RateChangeEntry {
  readonly on: Day;
  readonly charge: string;
  readonly block: number;
  readonly before: Figure | null;
  readonly after: Figure | null;
  readonly change: Figure;
  /** Only where the block's upper bound moves. */
  readonly upTo?: { readonly before: Figure | null; readonly after: Figure | null };
  readonly causes: readonly Cause[];
  /** Only where an amount within a component changes, which it can do while the rate stays as it is. */
  readonly included?: readonly IncludedCause[];
}

/** A stretch of usage that lies in one block on each side. `block` counts the stretches. */
export interface RangeChange extends Omit<RateChangeEntry, 'upTo'> {
  /** Null for the first. */
  readonly above: Figure | null;
  /** Null for the last. */
  readonly upTo: Figure | null;
}

/** A missing side counts as nothing. */
export function difference(before: Figure | null, after: Figure | null): Figure {
  return subtractFigures(after ?? '0', before ?? '0');
}

const partRate = (code: string, charge: Charge | undefined, part: Part | null, block: number): Figure | null =>
  charge && part ? partRateFor(code, charge, part, block) : null;

const blockRate = (code: string, charge: Charge | undefined, block: number): Figure | null =>
  charge && block >= 0 ? blockRateFor(code, charge, block) : null;

/** Undefined if the component's rate stays the same for the class. */
export function findCause(code: string, comparison: Comparison, move: Move): Cause | undefined {
  const before = partRate(code, comparison.before, move.before, comparison.oldBlock);
  const after = partRate(code, comparison.after, move.after, comparison.newBlock);
  if (before === after) return undefined;
  const change = difference(before, after);
  if (before !== null && after !== null && isZero(change)) return undefined;
  const { component, kind, filing, sheet, source, how, docket } = move.reason;
  const cause = { component, kind, filing, sheet, source, how, before, after, change };
  return docket === undefined ? cause : Object.assign(cause, { docket });
}

type Causes = Pick<RateChangeEntry, 'causes' | 'included'>;

function findCauses(code: string, comparison: Comparison): Causes {
  const causes: Cause[] = [];
  let included: IncludedCause[] | undefined;
  for (const move of comparison.moves) {
    const cause = findCause(code, comparison, move);
    if (cause && move.within === undefined) causes.push(cause);
    else if (cause) (included ??= []).push(Object.assign(cause, { within: move.within as string }));
  }
  // Most entries have one cause, and an array that has been pushed to keeps room for seventeen.
  return { causes: causes.slice(), included };
}

/** Undefined if nothing in the block changes for the class. */
export function findEntry(
  code: string,
  comparison: Comparison,
  found = findCauses(code, comparison),
): RateChangeEntry | undefined {
  const { on, charge, block, upTo } = comparison;
  const { causes, included } = found;
  // An included zero that comes or goes is no change by itself.
  if (causes.length === 0 && !upTo && !included?.some(({ change }) => !isZero(change))) return undefined;
  const before = blockRate(code, comparison.before, comparison.oldBlock);
  const after = blockRate(code, comparison.after, comparison.newBlock);
  const change = difference(before, after);
  if (!upTo && !included) return { on, charge, block, before, after, change, causes };
  return { on, charge, block, before, after, change, ...(upTo && { upTo }), causes, ...(included && { included }) };
}

export function findEntries(code: string, comparisons: readonly Comparison[]): RateChangeEntry[] {
  const entries: RateChangeEntry[] = [];
  let causes: Causes | undefined;
  for (const comparison of comparisons) {
    if (!causes || !comparison.repeats) causes = findCauses(code, comparison);
    const entry = findEntry(code, comparison, causes);
    if (entry) entries.push(entry);
  }
  return entries;
}

/** What differs between a class's charges on the two sides, block by block. */
export function changesBetween(tariff: Tariff, code: string, turn: Turn): RateChangeEntry[] {
  return findEntries(code, compareBlocks(tariff, turn));
}

/** Every stretch of usage of the charges whose bounds move, whether or not its rate does. */
export function rangesBetween(tariff: Tariff, code: string, turn: Turn): RangeChange[] {
  return compareRanges(tariff, turn).map((range) => {
    const { on, charge, block, usage } = range;
    const rate = blockRate(code, range.after, range.newBlock);
    const steady = { on, charge, block, before: rate, after: rate, causes: [], change: difference(rate, rate) };
    return { ...steady, ...findEntry(code, range), ...usage };
  });
}
