import type { Figure } from '../../../../events/values/figure';
import type { CitedRate } from '../answers';
import { magnitude } from './scale';

const FAMILIES = {
  margin: 'Margin',
  'gas-cost': 'Gas cost',
  adjustment: 'Adjustments',
  unitemized: 'Not itemized',
} as const;

/** A whole rate with no parts on record has a role in its filing, but is no more an adjustment than it is margin. */
export function colourFamily({ component, role }: Pick<CitedRate, 'component' | 'role'>): string {
  return component === 'unitemized' ? component : role;
}

interface Layer {
  readonly part: CitedRate;
  /** The classes that colour it: neighbours of one family take turns at two shades. */
  readonly paint: string;
  readonly low: number;
  readonly high: number;
}

/** Charges pile up from zero, and credits down from it. What is zero or unknown takes no room. */
export function stackLayers(parts: readonly CitedRate[]): Layer[] {
  const reach = { up: 0, down: 0 };
  const seen = new Map<string, number>();
  return parts.flatMap((part) => {
    const size = magnitude(part.rate);
    if (size === 0) return [];
    const side = size > 0 ? 'up' : 'down';
    const turn = seen.get(side + colourFamily(part)) ?? 0;
    seen.set(side + colourFamily(part), turn + 1);
    const ends = [reach[side], (reach[side] += size)];
    const paint = `${colourFamily(part)}${turn % 2 === 1 ? ' second' : ''}`;
    return [{ part, paint, low: Math.min(...ends), high: Math.max(...ends) }];
  });
}

export function extent(layers: readonly Layer[]): [number, number] {
  return layers.reduce(([least, most], { low, high }) => [Math.min(least, low), Math.max(most, high)], [0, 0]);
}

/** The families that the parts belong to, each with its name and its parts' rates. */
export function families(parts: readonly CitedRate[]): [family: string, name: string, rates: Figure[]][] {
  return Object.entries(FAMILIES).flatMap(([family, name]) => {
    const rates = parts.filter((part) => colourFamily(part) === family).map(({ rate }) => rate);
    return rates.length > 0 ? [[family, name, rates]] : [];
  });
}
