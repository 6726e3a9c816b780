import { type Figure, UNKNOWN } from '../../../events/values/figure';

// Whole numbers in doubles. Up to 2^53, their sums and products are exact, and so is the floor of a quotient.

/** Leaves room for the doubling in `rounded`. */
export const SAFE = 2 ** 51;

/** Exact up to 10^22. Anything larger is far past `SAFE` anyway. */
export const TENS = Float64Array.from({ length: 100 }, (_, power) => Number(`1e${power}`));

const ZERO = 48;

/** A figure as `digits` / 10^`decimals`. It is mutable, so that one can serve every row. */
export interface Scaled {
  digits: number;
  decimals: number;
}

/** With no trailing zeros, or with `least` decimals where that is more. NaN, which no bill survives, if too long or unknown. */
export function scaledOf(figure: Figure, least = 0): Scaled {
  const point = figure.indexOf('.');
  let end = figure.length;
  if (point >= 0) while (figure.charCodeAt(end - 1) === ZERO) end--;
  const isNegative = figure.startsWith('-');
  let size = figure === UNKNOWN ? NaN : 0;
  for (let at = isNegative ? 1 : 0; at < end; at++) if (at !== point) size = 10 * size + (figure.charCodeAt(at) - ZERO);
  const own = point < 0 ? 0 : end - point - 1;
  const decimals = Math.max(own, least);
  size *= TENS[decimals - own] as number;
  return { digits: size <= SAFE ? (isNegative ? 0 - size : size) : NaN, decimals };
}

/** `top` / `bottom` to the nearest whole number, halves away from zero. NaN where that might not be exact. */
export function rounded(top: number, bottom: number): number {
  const size = Math.abs(top);
  if (!(size <= SAFE && bottom <= SAFE)) return NaN;
  const whole = Math.floor((2 * size + bottom) / (2 * bottom));
  return top < 0 ? 0 - whole : whole;
}

/** `rounded(a × b, bottom)`. A product that is too large for a double is worked out in BigInt. */
export function roundedProduct(a: number, b: number, bottom: number): number {
  const top = a * b;
  return Math.abs(top) <= SAFE ? rounded(top, bottom) : roundedLarge(a, b, bottom);
}

function roundedLarge(a: number, b: number, bottom: number): number {
  if (!(Math.abs(a) <= SAFE && Math.abs(b) <= SAFE && bottom <= SAFE)) return NaN;
  const whole = Number((2n * BigInt(Math.abs(a)) * BigInt(Math.abs(b)) + BigInt(bottom)) / BigInt(2 * bottom));
  return whole > SAFE ? NaN : a * b < 0 ? 0 - whole : whole;
}
