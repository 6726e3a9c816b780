import type { Day } from '../../../events/values/calendar';
import { Exact, type Figure, sameFigure, subtractFigures } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { changesBetween, type RateChangeEntry } from '../../../projections/timeline/rate-changes';

/** A stretch of usage that lies in one block on each side. `block` counts the stretches. */
export interface RangeChange extends Omit<RateChangeEntry, 'upTo'> {
  /** Null for the first. */
  readonly above: Figure | null;
  /** Null for the last. */
  readonly upTo: Figure | null;
}

function everyBound(...charges: Charge[]): (Figure | null)[] {
  const all = charges.flatMap(({ blocks }) => blocks.flatMap(({ upTo }) => upTo ?? []));
  const rising = all.sort((a, b) => new Exact(a).comparedTo(b));
  return [...rising.filter((bound, at) => !sameFigure(bound, rising[at - 1] ?? null)), null];
}

/** The same rates, with the blocks cut at more bounds. */
export function cutAt(charge: Charge, bounds: readonly (Figure | null)[]): Charge {
  const { blocks } = charge;
  const indexes = bounds.map((bound) =>
    blocks.findIndex(({ upTo }) => upTo === null || (bound !== null && new Exact(bound).lte(upTo))),
  );
  const cut = (part: Part): Part => ({ ...part, value: indexes.map((at) => rateOfPart(part, at, blocks.length)) });
  return {
    ...charge,
    blocks: indexes.flatMap((index, at) => (blocks[index] ? { ...blocks[index], upTo: bounds[at] ?? null } : [])),
    parts: charge.parts.map(cut),
    inner: charge.inner.map(cut),
  };
}

/** Where a charge's bounds move, its nth block bills other usage on each side. This compares like with like. */
export function rangesBetween(
  tariff: Tariff,
  earlier: readonly Charge[],
  later: readonly Charge[],
  day: Day,
): RangeChange[] {
  return later.filter(isBilled).flatMap((after) => {
    const before = earlier.find((each) => each.charge === after.charge && isBilled(each));
    const bounds = before ? everyBound(before, after) : [];
    if (before?.blocksFrom?.change['blocks-per'] !== after.blocksFrom?.change['blocks-per']) return [];
    if (!before || [before, after].every(({ blocks }) => blocks.length === bounds.length)) return [];
    const [old, current] = [cutAt(before, bounds), cutAt(after, bounds)];
    const entries = changesBetween(tariff, [old], [current], day);
    return current.blocks.map(({ upTo, rate }, at) => ({
      ...{ on: day, charge: after.charge, block: at + 1, before: rate, after: rate, causes: [] },
      change: subtractFigures(rate, rate),
      ...entries.find(({ block }) => block === at + 1),
      above: bounds[at - 1] ?? null,
      upTo,
    }));
  });
}
