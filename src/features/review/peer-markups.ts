import type { Names } from '../../../events/values/wording';
import { asPercent, doubtedTaxes, type Taxes } from './taxes';

// Rates are in thousandths of a percent.

/** Few places' taxes on gas come to more, so a larger markup needs other accounts that carry much the same. */
const USUAL_TAX = 10_000;
const MUCH_THE_SAME = 3000;
/** How far above three quarters of the other accounts a markup may be. */
const OUT_OF_LINE = 5000;
const FEWEST_OTHERS = 2;

/** A steady overcharge looks just like a tax, but for the markups of the file's other accounts. */
export function objectionFromPeers(rates: readonly number[], names: Names): (inferred: Taxes) => Taxes {
  const sorted = rates.toSorted((a, b) => a - b);
  const others = sorted.length - 1;
  const reasons = new Map<number, [code: string, reason: string] | undefined>();

  function object(rate: number): [code: string, reason: string] | undefined {
    const steady = `The amounts are a steady ${asPercent(rate)}% above the tariff`;
    const usual = sorted[Math.ceil(0.75 * others) - 1] ?? 0;
    if (others >= FEWEST_OTHERS && rate > usual + OUT_OF_LINE)
      return ['markup-out-of-line', `${steady}, where most of the other accounts carry ${asPercent(usual)}% or less.`];
    if (rate <= USUAL_TAX || sorted.filter((each) => each >= rate - MUCH_THE_SAME).length > FEWEST_OTHERS)
      return undefined;
    return ['markup-too-large', `${steady}, which is more than local taxes usually are.`];
  }

  return (inferred) => {
    const { rate } = inferred.markup;
    if (inferred.doubt || inferred.isStated) return inferred;
    if (!reasons.has(rate)) reasons.set(rate, object(rate));
    const objection = reasons.get(rate);
    return objection ? doubtedTaxes(...objection, names) : inferred;
  };
}
