import { decimalsOf, type Figure } from '../../../events/values/figure';

// Whole numbers in doubles. Up to 2^53, their sums and products are exact, and so is the floor of a quotient.

/** Leaves room for the doubling in `rounded`. */
export const SAFE = 2 ** 51;

/** Exact up to 10^22. Anything larger is far past `SAFE` anyway. */
export const TENS = Float64Array.from({ length: 100 }, (_, power) => Number(`1e${power}`));

/** A figure as `digits` / 10^`decimals`. It is mutable, so that one can serve every row. */
export interface Scaled {
  digits: number;
  decimals: number;
}

/** With no trailing zeros, or with `decimals` where that is more. Too many digits give NaN, which no bill survives. */
export function scaledOf(figure: Figure, decimals = 0): Scaled {
  const short = figure.includes('.') ? figure.replace(/\.?0*$/, '') : figure;
  const more = Math.max(0, decimals - decimalsOf(short));
  const digits = Number(short.replace('.', '') + '0'.repeat(more));
  return { digits: Math.abs(digits) <= SAFE ? digits : NaN, decimals: decimalsOf(short) + more };
}

/** `top` / `bottom` to the nearest whole number, halves away from zero. NaN where that might not be exact. */
export function rounded(top: number, bottom: number): number {
  const size = Math.abs(top);
  if (!(size <= SAFE && bottom <= SAFE)) return NaN;
  const whole = Math.floor((2 * size + bottom) / (2 * bottom));
  return top < 0 ? 0 - whole : whole;
}
