import { Exact } from '../../events/values/figure';
import { convert, isUnit, type Unit } from '../../events/values/units';
import { type Charge, isBilled } from './charges';

/** Whether the charges on usage that have blocks part it alike, so that volumes by block can serve them all. */
export function haveSameBlocks(charges: readonly Charge[], unit: Unit): boolean {
  const bounds = charges.filter(isBilled).flatMap(({ blocks, per }) => {
    if (blocks.length < 2 || !isUnit(per)) return [];
    return blocks.map(({ upTo }) => upTo && new Exact(convert(upTo, per, unit)).toFixed()).join();
  });
  return new Set(bounds).size < 2;
}
