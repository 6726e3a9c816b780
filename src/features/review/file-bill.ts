import type { Figure } from '../../../events/values/figure';
import { scaledText } from '../../tables/byte-writer';
import type { Usage } from '../../pricing/plan';
import { NO_DAY } from '../usage';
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
  /** The class that the row names, where it is priced on its neighbours' class. */
  oddClass?: string;
  fault: Doubt | undefined;
  readonly mddv: Figure | undefined;
  readonly billed: number | undefined;
  /** The invoice's total, where the file has that beside the gas charges. */
  readonly whole: number | undefined;
  /** Late fees and earlier balances, which a total may or may not include. */
  readonly aside: number;
  /** The sum of the columns of money that are not compared, where the file has some beside an invoice's total. */
  readonly otherParts: number | undefined;
  readonly invoice: string;
  readonly site: string;
  readonly isCancel: boolean;
}

export interface FileAccount {
  /** It tells the account from the file's others. */
  readonly name: string;
  readonly account: string | null;
  readonly meter: string | null;
  readonly site: string | null;
  readonly bills: FileBill[];
}

/** With amounts below this, every sum and markup is exact in a number. */
export const MOST_CENTS = 1e10;

export const fromCents = (cents: number | bigint): Figure => scaledText(cents, 2);

export const isDated = ({ from, to }: FileBill): boolean => from !== NO_DAY && to > from;

export function sharedDays(a: FileBill, b: FileBill): number {
  return isDated(a) && isDated(b) ? Math.min(a.to, b.to) - Math.max(a.from, b.from) : 0;
}
