import { countDecimals, type Figure } from '../../events/values/figure';

/** Years of accounts take a million products. Whole numbers are as exact as decimals, and many times quicker. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

export const toRatio = (figure: Figure): Ratio => [
  BigInt(figure.replace('.', '')),
  10n ** BigInt(countDecimals(figure)),
];

/** Halves round away from zero. */
export function multiplyToCents(quantity: Ratio, rate: Ratio): bigint {
  const twice = quantity[0] * rate[0] * 200n;
  const below = quantity[1] * rate[1];
  return (twice < 0n ? twice - below : twice + below) / (below * 2n);
}
