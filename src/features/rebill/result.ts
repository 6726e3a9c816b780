import { Exact, type Figure } from '../../../events/values/figure';
import type { Outcome } from './outcome';

/** A figure as `digits` / 10^`decimals`. It is mutable, so that one can serve every row. */
export interface Scaled {
  digits: number;
  decimals: number;
}

/** Whole cents: a bigint only where a number would not be exact. */
export type Cents = number | bigint;

export function toCents(money: Figure): Cents {
  const digits = money.replace('.', '');
  return digits.length <= 15 ? Number(digits) : BigInt(digits);
}

export function less(a: Cents, b: Cents): Cents {
  return typeof a === 'number' && typeof b === 'number' ? a - b : BigInt(a) - BigInt(b);
}

/** How a billed amount stands to the total. */
export const VERDICTS = ['matches', 'over-billed', 'under-billed', 'unsure'] as const;

/** What became of one row. The objects are used again and again, so that billing a row allocates nothing. */
export class RowResult {
  /** Empty if the class is unknown. */
  code = '';
  /** The same for rows of one class, where the biller has one at hand. It saves looking the code up. */
  classNumber = -1;
  /** Undefined if the usage cannot be read. */
  therms: Scaled | Figure | undefined = undefined;
  /** Room for `therms`. */
  readonly scaled: Scaled = { digits: NaN, decimals: 0 };
  /** Whether no cell of the row needs respelling. */
  isAsRead = false;
  /** Undefined if the row has an error. */
  outcome: Outcome | undefined = undefined;
  total: Cents = 0;
  billed: Cents | undefined = undefined;
  outcomeBefore: Outcome | undefined = undefined;
  totalBefore: Cents = 0;
  error = '';

  /** So that a row which cancels a bill nets against it in every sum. */
  reverse(): void {
    const { therms, billed } = this;
    if (typeof therms === 'object') therms.digits = 0 - therms.digits;
    else if (therms !== undefined) this.therms = new Exact(0).minus(therms).toFixed();
    this.total = less(0, this.total);
    this.totalBefore = less(0, this.totalBefore);
    if (billed !== undefined && billed > 0) this.billed = less(0, billed);
  }

  /** A place in `VERDICTS`. */
  verdictOn(difference: Cents): number {
    if (difference === 0 || difference === 0n) return 0;
    if (this.outcome?.isWhole !== true || (difference > 0 && this.outcome.mayHoldTax)) return 3;
    return difference > 0 ? 1 : 2;
  }
}
