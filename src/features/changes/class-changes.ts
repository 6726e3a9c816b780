import { addDays } from '../../../events/values/calendar';
import { addFigures, type Figure, isZero, subtractFigures } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import type { Evidence } from '../../../projections/timeline/evidence';
import { type Cause, findCause, findEntry } from '../../../projections/timeline/rate-changes';
import type { ComponentChange } from './change';
import { type ListedBlock, type Listing, unsplitComponents } from './listings';

/** One class's change, with the charges and parts around it. */
export interface FoundChange {
  readonly code: string;
  readonly change: ComponentChange;
  readonly listing: Listing;
  readonly block: ListedBlock;
}

/** Those of the listings in which the class's figures change. What several mixes of options have is given once. */
export function classChanges(code: string, blocks: readonly ListedBlock[]): FoundChange[] {
  const found: FoundChange[] = [];
  const listed = new Set<string>();
  for (const block of blocks) {
    const { comparison, listings } = block;
    const number = (comparison.newBlock < 0 ? comparison.oldBlock : comparison.newBlock) + 1;
    for (const listing of listings) {
      const { blank, move, place } = listing;
      const cause = findCause(code, comparison, move);
      // An included zero is listed only where its block changes in some other way too.
      if (!cause || (move.within !== undefined && isZero(cause.change) && !findEntry(code, comparison))) continue;
      const { before, after, change } = cause;
      if (place !== undefined) {
        const key = `${place} ${number} ${before} ${after}`;
        if (listed.has(key)) continue;
        listed.add(key);
      }
      found.push({ code, listing, block, change: { ...blank, class: code, block: number, before, after, change } });
    }
  }
  return found;
}

/** Only the figures that are listed count: the old one on the day before, and the new one on the day. */
export function useListing(evidence: Evidence, { listing, block }: FoundChange): void {
  const { blank, move } = listing;
  listing.isUsed = true;
  const { on, before, after } = block.comparison;
  if (move.before) evidence.use(move.before.dated, move.component, addDays(on, -1));
  if (move.after) evidence.use(move.after.dated, move.component, on);
  if (blank.unsplit && before) evidence.useCharge(before, addDays(on, -1));
  if (blank.unsplit && after) evidence.useCharge(after, on);
  for (const dated of after?.reshapedBy ?? []) evidence.noteDisplacedBy(dated);
}

/** All of a block's change that cannot be split, less the parts that are included in it, whose changes are known. */
function remainder(
  tariff: Tariff,
  { code, block: { comparison } }: FoundChange,
): Pick<Cause, 'before' | 'after' | 'change'> {
  const unsplit = unsplitComponents(tariff, comparison.moves);
  const { causes = [], included = [] } = findEntry(code, comparison) ?? {};
  const whole = causes.filter(({ component }) => unsplit.includes(component));
  const known = included.filter(({ within }) => unsplit.includes(within));
  const net = (side: 'before' | 'after' | 'change'): Figure => {
    const sum = (some: readonly Cause[]): Figure => addFigures(some.map((cause) => cause[side] ?? '0'));
    return subtractFigures(sum(whole), sum(known));
  };
  return { before: net('before'), after: net('after'), change: net('change') };
}

/** One change for each block in which some of these cannot be split. It is the same whichever of them are listed. */
export function remainders(tariff: Tariff, found: readonly FoundChange[]): FoundChange[] {
  const byBlock = new Map(found.filter(({ change }) => change.unsplit).map((each) => [each.block, each]));
  return [...byBlock.values()].map((each) => ({ ...each, change: { ...each.change, ...remainder(tariff, each) } }));
}
