import { type Figure, scaledText } from '../../../events/values/figure';
import type { Words } from '../../../events/values/wording';
import { NO_DAY } from '../usage';
import type { AccountName, FindingCode } from './answer';
import type { Metering } from '../../pricing/bulk/cents-pricer';
import type { Doubt, Outcome, TermSet } from './term-set';

// What a review works on. Every amount here is in cents, and every read is a day number.

/** A row of the file, and what the review has made of it so far. */
export interface FileBill extends Metering {
  readonly line: number;
  readonly mddv: Figure | undefined;
  billed: number | undefined;
  /** The invoice's total, where the file has that beside the gas charges. */
  readonly invoiceTotal: number | undefined;
  /** Late fees, earlier balances and charges for other things, which a total may or may not include. */
  readonly otherCharges: number;
  /** The sum of the columns of money that are not compared, where the file has some beside an invoice's total. */
  readonly otherParts: number | undefined;
  readonly invoice: string;
  readonly site: string;
  readonly isCancel: boolean;
  /** Undefined if the row cannot be priced, which `doubt` then explains. */
  termSet: TermSet | undefined;
  doubt: Doubt | undefined;
  /** A doubt that counts only if the bill differs from the tariff. */
  caveat: Doubt | undefined;
  /** The row that this one's amount was added to. */
  partOf: FileBill | undefined;
  /** Its place among the account's bills that are compared. */
  at: number;
  priced: PricedBill | undefined;
}

export interface FileAccount extends AccountName {
  readonly bills: FileBill[];
}

/** What was billed, and the total that it is compared with. */
export interface Pair {
  readonly bill: FileBill;
  readonly billed: number;
  readonly total: number;
}

/** A bill's amount beside the tariff's total. */
export interface PricedBill extends Pair {
  /** The account's terms, which may have options that the file does not state. */
  readonly termSet: TermSet;
  /** The terms that gave the total: the account's, perhaps without the taxes or with proration. */
  readonly pricedOn: TermSet;
  readonly outcome: Outcome;
  /** The row's own MDDV, or else the one that the ratchet gave. */
  readonly mddv: Figure | undefined;
}

export interface Finding {
  readonly code: FindingCode;
  readonly bill: FileBill;
  readonly amount: number;
  readonly message: Words;
  /** The bill that this one copies, overlaps or fails to meet. */
  readonly other?: FileBill;
  /** What lies between the tariff's total and the amount billed. Only a finding against the tariff has it. */
  readonly adjustments?: readonly (readonly [label: string, amount: number])[];
  /** It is about the invoice's total, and not the gas charges. */
  readonly isOfTotal?: boolean;
}

/** With these warnings the tariff's figure may be wrong by any amount. */
export const UNBOUNDED = ['stale', 'proposed', 'partial', 'missing-revisions'];

export const fromCents = (cents: number): Figure => scaledText(cents, 2);

export const sum = <T>(all: readonly T[], value: (each: T) => number): number =>
  all.reduce((total, each) => total + value(each), 0);

export const isDated = ({ from, to }: FileBill): boolean => from !== NO_DAY && to > from;

export const inOrder = (bills: readonly FileBill[]): FileBill[] =>
  bills.toSorted((a, b) => a.from - b.from || a.to - b.to);

export const isMddvDerived = ({ mddv, bill }: PricedBill): boolean => mddv !== bill.mddv;

/** The first of the bill's warnings that has one of these codes. */
export function warned({ outcome }: PricedBill, codes: readonly string[]): Doubt | undefined {
  const warning = outcome.warnings.find(({ code }) => codes.includes(code));
  return warning && { code: warning.code, reason: warning.message };
}

export function sharedDays(a: FileBill, b: FileBill): number {
  return isDated(a) && isDated(b) ? Math.min(a.to, b.to) - Math.max(a.from, b.from) : 0;
}

export function leaveUnpriced(bill: FileBill, code: string, reason: string): void {
  [bill.termSet, bill.doubt] = [undefined, { code, reason }];
}
