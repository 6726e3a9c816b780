import type { VNode } from 'preact';
import { addFigures } from '../../../../events/values/figure';
import type { CitedRate } from '../answers';
import { money } from '../words';
import { magnitude } from './scale';

const FAMILIES = {
  margin: 'Margin',
  'gas-cost': 'Gas cost',
  adjustment: 'Adjustments',
  unitemized: 'Not itemized',
} as const;

export type Family = keyof typeof FAMILIES;

/** A whole rate with no parts on record has a role in its filing, but is no more an adjustment than it is margin. */
export function familyOf({ component, role }: Pick<CitedRate, 'component' | 'role'>): Family {
  return component === 'unitemized' ? component : role;
}

export interface Layer {
  readonly part: CitedRate;
  /** The classes that colour it: neighbours of one family take turns at two shades. */
  readonly paint: string;
  readonly low: number;
  readonly high: number;
}

/** Charges pile up from zero, and credits down from it. What is zero or unknown takes no room. */
export function layersOf(parts: readonly CitedRate[]): Layer[] {
  const reach = { up: 0, down: 0 };
  const seen = new Map<string, number>();
  return parts.flatMap((part) => {
    const size = magnitude(part.rate);
    if (size === 0) return [];
    const side = size > 0 ? 'up' : 'down';
    const turn = seen.get(side + familyOf(part)) ?? 0;
    seen.set(side + familyOf(part), turn + 1);
    const ends = [reach[side], (reach[side] += size)];
    const paint = `${familyOf(part)}${turn % 2 === 1 ? ' second' : ''}`;
    return [{ part, paint, low: Math.min(...ends), high: Math.max(...ends) }];
  });
}

export function extentOf(layers: readonly Layer[]): [number, number] {
  return layers.reduce(([least, most], { low, high }) => [Math.min(least, low), Math.max(most, high)], [0, 0]);
}

export function Swatch({ of }: { of: string }): VNode {
  return <span class={`swatch ${of}`} aria-hidden="true" />;
}

/** The families that the parts belong to; with `sums`, what each comes to. */
export function FamilyKeys({ parts, sums }: { parts: readonly CitedRate[]; sums?: boolean }): VNode {
  return (
    <>
      {Object.entries(FAMILIES).map(([family, name]) => {
        const rates = parts.filter((part) => familyOf(part) === family).map(({ rate }) => rate);
        return (
          rates.length > 0 && (
            <li key={family}>
              <Swatch of={family} />
              {name} {sums && <strong>{money(addFigures(rates))}</strong>}
            </li>
          )
        );
      })}
    </>
  );
}
