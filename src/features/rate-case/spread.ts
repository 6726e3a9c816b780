import { Exact, exactSum, type Figure, toFigure, toMoney } from '../../../events/values/figure';
import { sumMoney } from './amounts';
import { onUsage, type Weights } from './weights';

export interface AllocatedRate {
  readonly class: string;
  readonly block: number;
  readonly upTo: Figure | null;
  readonly therms: Figure;
  readonly rate: Figure;
  /** A year's therms at the rounded rate. */
  readonly collected: Figure;
}

export interface AllocatedClass {
  readonly class: string;
  /** What the class's share goes by: its therms, margin or revenue. */
  readonly basis: Figure;
  readonly share: Figure;
  readonly collected: Figure;
}

export interface Spread {
  readonly classes: readonly AllocatedClass[];
  readonly rates: readonly AllocatedRate[];
  readonly collected: Figure;
}

/** What a class's share goes by. */
export function classBasis(weights: Weights): Exact {
  return onUsage(weights).isZero() ? new Exact(0) : onUsage(weights).plus(weights.fixed);
}

/**
 * Shares the amount among the classes by their basis, and within a class over its therms, each block by its weight.
 * A class with no therms can collect nothing: it gets no share, and the rates of the overall percentage.
 */
export function spread(amount: Exact, percent: Figure, all: readonly Weights[], decimals: number): Spread {
  // Multiplied first and divided last, so that an exact half rounds the right way.
  const numerator = amount.times(100);
  const denominator = exactSum(all.map(classBasis)).times(new Exact(100).minus(percent));
  const rates: AllocatedRate[] = [];
  const classes = all.map((each) => {
    const { code, carrier, blocks } = each;
    const [basis, usage] = onUsage(each).isZero() ? [1, 1] : [classBasis(each), onUsage(each)];
    const own = blocks.map(({ therms, weight }, at) => {
      const rate = toFigure(numerator.times(basis).times(weight).div(denominator.times(usage)), decimals);
      const place = { class: code, block: at + 1, upTo: carrier.blocks[at]?.upTo ?? null };
      return { ...place, therms: therms.toFixed(), rate, collected: toMoney(therms.times(rate)) };
    });
    rates.push(...own);
    const share = toMoney(numerator.times(classBasis(each)).div(denominator));
    return { class: code, basis: toMoney(classBasis(each)), share, collected: sumMoney(own, 'collected') };
  });
  return { classes, rates, collected: sumMoney(rates, 'collected') };
}
