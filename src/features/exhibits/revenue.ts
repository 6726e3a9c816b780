import { addFigures, type Exact, type Figure, subtractFigures, toMoney, UNKNOWN } from '../../../events/values/figure';
import { type Charge, rateOfPart } from '../../../projections/timeline/charges';
import { yearQuantities, thermsByBlock } from '../rate-case';
import type { Both, ClassStudy } from './study';

export interface Priced {
  readonly charge: Charge;
  readonly quantity: Figure;
  readonly amount: Figure;
}

/** A year of one block of one charge. A side is missing where the block is not billed. */
export interface ProofLine {
  readonly charge: string;
  readonly block: number;
  readonly sides: Both<Priced | undefined>;
}

export interface Totals {
  readonly before: Figure;
  readonly after: Figure;
  readonly change: Figure;
}

/** Each component is rounded to cents by itself, as in `revenue`. */
function yearAmount({ parts, blocks }: Charge, block: number, quantity: Exact | undefined): Figure {
  const rates = parts.map((part) => rateOfPart(part, block, blocks.length));
  return addFigures(rates.map((rate) => (quantity && rate !== UNKNOWN ? toMoney(quantity.times(rate)) : UNKNOWN)));
}

/** Each block that either side has, with the charge on each side that has it. */
export function pairBlocks([before, after]: Both<readonly Charge[]>): {
  charge: string;
  block: number;
  sides: Both<Charge | undefined>;
}[] {
  return [...new Set([...after, ...before].map(({ charge }) => charge))].flatMap((charge) => {
    const [old, current] = [before, after].map((side) => side.find((it) => it.charge === charge));
    return Array.from({ length: Math.max(old?.blocks.length ?? 0, current?.blocks.length ?? 0) }, (_, block) => ({
      charge,
      block,
      sides: [old?.blocks[block] && old, current?.blocks[block] && current] as const,
    }));
  });
}

export function proofLines({ volumes, charges, without, bill }: ClassStudy): ProofLine[] {
  if (!bill) return [];
  const byBlock = thermsByBlock(volumes, charges.flat());
  return pairBlocks(charges)
    .filter(({ charge }) => !without.includes(charge))
    .map(({ charge: name, block, sides: [old, current] }) => {
      const priced = (charge: Charge): Priced => {
        const quantity = yearQuantities(volumes, charge, byBlock)?.[block];
        return { charge, quantity: quantity?.toFixed() ?? UNKNOWN, amount: yearAmount(charge, block, quantity) };
      };
      return { charge: name, block, sides: [old && priced(old), current && priced(current)] };
    });
}

export function proofTotals(lines: readonly ProofLine[]): Totals {
  const sum = (side: 0 | 1): Figure => addFigures(['0.00', ...lines.flatMap(({ sides }) => sides[side]?.amount ?? [])]);
  return { before: sum(0), after: sum(1), change: subtractFigures(sum(1), sum(0)) };
}
