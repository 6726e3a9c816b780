import { Exact, exactSum, type Figure, toFigure, toMoney } from '../../../events/values/figure';
import { sumMoney } from './amounts';

/** A class, as a method of allocation weighs it. */
export interface Weights {
  readonly code: string;
  /** `weight` is what a therm of the block counts for: 1, its margin, or its whole rate. */
  readonly blocks: readonly { readonly upTo: Figure | null; readonly therms: Exact; readonly weight: Exact }[];
  /** What its monthly, daily and demand charges count for in a year. */
  readonly fixed: Exact;
}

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

export function onUsage({ blocks }: Weights): Exact {
  return exactSum(blocks.map(({ therms, weight }) => therms.times(weight)));
}

/** What a class's share goes by. */
export function classBasis(weights: Weights): Exact {
  return onUsage(weights).isZero() ? new Exact(0) : onUsage(weights).plus(weights.fixed);
}

/** A class's whole rates, with another margin in place of the one that they have. */
export function withMargin(whole: Weights, old: Weights, next: Weights): Weights {
  const blocks = whole.blocks.map((block, at) => ({
    ...block,
    weight: block.weight.minus(old.blocks[at]?.weight ?? 0).plus(next.blocks[at]?.weight ?? 0),
  }));
  return { ...whole, blocks, fixed: whole.fixed.minus(old.fixed).plus(next.fixed) };
}

/**
 * Shares the amount among the classes by their basis, and within a class over its therms, each block by its weight.
 * A class with no therms can collect nothing: it gets no share, and the rates of the overall percentage.
 */
export function spread(amount: Exact, percent: Figure, all: readonly Weights[], decimals: number): Spread {
  // Multiplied first and divided last, so that an exact half rounds the right way.
  const numerator = amount.times(100);
  const denominator = exactSum(all.map(classBasis)).times(new Exact(100).minus(percent));
  const classRates = (each: Weights): AllocatedRate[] => {
    const [basis, usage] = onUsage(each).isZero() ? [1, 1] : [classBasis(each), onUsage(each)];
    return each.blocks.map(({ upTo, therms, weight }, at) => {
      const rate = toFigure(numerator.times(basis).times(weight).div(denominator.times(usage)), decimals);
      const collected = toMoney(therms.times(rate));
      return { class: each.code, block: at + 1, upTo, therms: therms.toFixed(), rate, collected };
    });
  };
  const byClass = all.map((each) => ({ each, own: classRates(each) }));
  const classes = byClass.map(({ each, own }) => ({
    class: each.code,
    basis: toMoney(classBasis(each)),
    share: toMoney(numerator.times(classBasis(each)).div(denominator)),
    collected: sumMoney(own, 'collected'),
  }));
  const rates = byClass.flatMap(({ own }) => own);
  return { classes, rates, collected: sumMoney(rates, 'collected') };
}
