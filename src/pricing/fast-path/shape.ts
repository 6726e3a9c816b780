import type { Per } from '../../../events/filings/kinds';
import { isUnit, needsFactor, type Unit, UNITS } from '../../../events/values/units';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { ChargeState } from './charge-states';
import { scaledOf, TENS } from './scaled';

export const BY_USAGE = 0;
export const BY_MONTH = 1;
export const BY_DAY = 2;
export const BY_MDDV = 3;
export const BY_MDDV_DAY = 4;
export const BY_MHDV = 5;

const MEASURES = { month: BY_MONTH, day: BY_DAY, mddv: BY_MDDV, 'mddv-day': BY_MDDV_DAY, mhdv: BY_MHDV };

/** All of a charge but its rates, in whole numbers. */
export interface Shape {
  readonly per: Per;
  readonly measure: number;
  /** From the book's unit to the charge's. */
  readonly times: number;
  readonly over: number;
  /** Each block's end, over `boundsOver`. The last is infinite. */
  readonly bounds: Float64Array;
  readonly boundsOver: number;
  readonly isDaily: boolean;
  /** By the month, or by the book's unit in whole monthly blocks. */
  readonly isPlain: boolean;
}

/** By number. All classes share them, so that they stay in the processor's cache. The first is for no charge. */
export const SHAPES: (Shape | undefined)[] = [undefined];
const numbers = new Map<string, number>();

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

function ratioOf(from: Unit, to: Unit): [times: number, over: number] {
  const decimals = Math.max(scaledOf(UNITS[from].size).decimals, scaledOf(UNITS[to].size).decimals);
  const [times, over] = [scaledOf(UNITS[from].size, decimals).digits, scaledOf(UNITS[to].size, decimals).digits];
  return [times / divisor(times, over), over / divisor(times, over)];
}

/** The same for shapes that are equal in value, and 0 for one that only the decimal.js path can price. */
export function shapeNumberOf({ per, blocks, blocksFrom }: ChargeState, unit: Unit): number {
  if (per === undefined || (isUnit(per) && needsFactor(unit, per))) return 0;
  const measure = isUnit(per) ? BY_USAGE : MEASURES[per];
  const [times, over] = isUnit(per) ? ratioOf(unit, per) : [1, 1];
  const decimals = Math.max(...blocks.map(({ upTo }) => scaledOf(upTo ?? '0').decimals));
  const bounds = blocks.map(({ upTo }) => (upTo === null ? Infinity : scaledOf(upTo, decimals).digits));
  if (bounds.includes(NaN) || ((per === 'month' || per === 'day') && bounds.length > 1)) return 0;
  const isDaily = blocksFrom?.change['blocks-per'] === 'day';
  const isPlain = measure === BY_MONTH || (measure === BY_USAGE && times === over && decimals === 0 && !isDaily);
  const boundsOver = TENS[decimals] as number;
  return numberOfShape({ per, measure, times, over, bounds: Float64Array.from(bounds), boundsOver, isDaily, isPlain });
}

/** Another thread's runs name its shapes by number, so this thread must have met none of its own. */
export function adoptShapes(shapes: readonly (Shape | undefined)[]): void {
  if (shapes.some((shape, number) => shape && numberOfShape(shape) !== number))
    throw new Error('Two threads have numbered the shapes of charges differently.');
}

function numberOfShape(shape: Shape): number {
  return entryOf(numbers, JSON.stringify(shape), () => SHAPES.push({ ...shape }) - 1);
}
