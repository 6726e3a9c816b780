import { Exact, type Figure, UNKNOWN } from '../../../../events/values/figure';

/** A figure as a float, to place a mark. Nothing made from it is ever shown as text. */
export function magnitude(figure: Figure | null): number {
  return figure === null || figure === UNKNOWN ? 0 : Number(figure);
}

export type Scale = (value: number) => number;

export function linear([low, high]: readonly [number, number], [start, end]: readonly [number, number]): Scale {
  return (value) => start + ((value - low) / (high - low || 1)) * (end - start);
}

/** About `count` round figures from `low` to `high`, written exactly. */
export function ticks(low: number, high: number, count: number): Figure[] {
  const rough = (high - low || 1) / count;
  const power = Math.floor(Math.log10(rough));
  const step = new Exact(10).pow(power).times([1, 2, 5].find((each) => each * 10 ** power >= rough) ?? 10);
  const [first, last] = [Math.ceil(low / step.toNumber()), Math.floor(high / step.toNumber())];
  const decimals = step.lt(1) ? Math.max(2, step.decimalPlaces()) : 0;
  return Array.from({ length: last - first + 1 }, (_, at) => step.times(first + at).toFixed(decimals));
}
