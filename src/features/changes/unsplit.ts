import { addFigures, type Figure, subtractFigures } from '../../../events/values/figure';
import { SUMS } from '../../../projections/catalog/sums';
import type { Tariff } from '../../../projections/tariff';
import type { Cause, RateChangeEntry } from '../../../projections/timeline/rate-changes';
import { changeParts } from '../../pricing/comparison/parts';

/**
 * Where a printed sum gives way to its parts, or the parts to a sum, the margin and the cost of gas only seem to start
 * or end. They and the sum cannot be split. An adjustment has a term of its own, so it really does start or end.
 */
export function unsplitComponents(tariff: Tariff, { causes }: Pick<RateChangeEntry, 'causes'>): string[] {
  if (!causes.some(({ component }) => SUMS.has(component))) return [];
  return changeParts(tariff, causes).flatMap(({ component, covers }) =>
    component !== null && covers.length > 0
      ? [component, ...covers.filter((each) => tariff.component(each).role !== 'adjustment')]
      : [],
  );
}

/** All of a block's change that cannot be split, less the parts that are included in it, whose changes are known. */
export function remainder(tariff: Tariff, entry: RateChangeEntry): Record<'before' | 'after' | 'change', Figure> {
  const unsplit = unsplitComponents(tariff, entry);
  const whole = entry.causes.filter(({ component }) => unsplit.includes(component));
  const known = entry.included?.filter(({ within }) => unsplit.includes(within)) ?? [];
  const net = (side: 'before' | 'after' | 'change'): Figure => {
    const sum = (causes: readonly Cause[]): Figure => addFigures(causes.map((cause) => cause[side] ?? '0'));
    return subtractFigures(sum(whole), sum(known));
  };
  return { before: net('before'), after: net('after'), change: net('change') };
}
