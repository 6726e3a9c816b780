import type { Figure } from '../../../events/values/figure';
import { scaledText } from '../../tables/byte-writer';
import type { Usage } from '../../pricing/plan';
import type { TermSet } from './term-sets';

/** Why a bill cannot be judged. */
export interface Doubt {
  readonly code: string;
  readonly reason: string;
}

/** What a price depends on, beside the terms. The reads are day numbers. */
export interface Metering {
  readonly from: number;
  readonly to: number;
  readonly therms: Figure;
  /** Set where the row has quantities of its own besides usage and MDDV, such as degree days. */
  readonly more: Usage | undefined;
}

/** A row of the file. Amounts are in cents. */
export interface FileBill extends Metering {
  readonly line: number;
  /** Undefined if the row has a fault. */
  termSet: TermSet | undefined;
  /** Set when the amount shows an option that the file doesn't state. */
  shownTermSet?: TermSet;
  fault: Doubt | undefined;
  readonly mddv: Figure | undefined;
  readonly billed: number | undefined;
  /** The invoice's total, where the file has that beside the gas charges. */
  readonly whole: number | undefined;
  /** Late fees and earlier balances, which a total may or may not include. */
  readonly aside: number;
  readonly invoice: string;
  readonly isCancel: boolean;
}

export interface FileAccount {
  readonly account: string | null;
  readonly meter: string | null;
  readonly site: string | null;
  readonly bills: FileBill[];
}

/** With amounts below this, every sum and markup is exact in a number. */
export const MOST_CENTS = 1e10;

export const fromCents = (cents: number | bigint): Figure => scaledText(cents, 2);
