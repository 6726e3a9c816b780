import { dayFromNumber } from '../../../events/values/calendar';
import { said, say, the, type Wording } from '../../../events/values/wording';
import { NO_DAY } from '../usage';
import type { FindingCode } from './answer';
import { findRepeats, isSameUsage } from './duplicates';
import { type Doubt, type FileBill, isDated } from './file-bill';

/** A finding, while it still has its bill. The amount is in cents. */
export interface Found {
  readonly code: FindingCode;
  readonly bill: FileBill;
  readonly amount: number;
  readonly message: string;
  readonly wording?: Wording;
  readonly other?: FileBill;
  /** It is about the invoice's total, and not the gas charges. */
  readonly isOfTotal?: boolean;
}

export interface Sequence {
  /** In order of time, without duplicates and without what was cancelled. Those with no dates come first. */
  readonly bills: readonly FileBill[];
  readonly cancelled: number;
  readonly found: readonly Found[];
  readonly doubts: ReadonlyMap<FileBill, Doubt>;
}

/** An invoice's total that is further above its gas charges than this holds more than their taxes. */
const MOST_WITH_TAX = 1.25;

const isSamePeriod = (a: FileBill, b: FileBill): boolean => isDated(a) && a.from === b.from && a.to === b.to;
const isOpposite = (a: FileBill, b: FileBill): boolean => a.billed !== undefined && a.billed === -(b.billed ?? NaN);

/** Takes out each cancel row with its bill. A negative amount that mirrors a bill is a cancel row too. */
function withoutCancelled(all: readonly FileBill[]): FileBill[] {
  const gone = new Set<FileBill>();
  for (const cancel of all.filter(({ isCancel, billed = 0 }) => isCancel || billed < 0)) {
    const open = all.filter((it) => !it.isCancel && it !== cancel && !gone.has(it) && isSamePeriod(it, cancel));
    const bill =
      open.find((it) => isOpposite(it, cancel) && (isSameUsage(it, cancel) || Number(cancel.therms) === 0)) ??
      open.find((it) => cancel.isCancel && isSameUsage(it, cancel));
    if (bill) gone.add(bill).add(cancel);
    if (!bill && cancel.isCancel)
      cancel.fault ??= { code: 'cancelled', reason: 'The row cancels a bill that is not in the file.' };
    if (bill && cancel.billed !== undefined && bill.billed !== undefined && !isOpposite(bill, cancel)) {
      gone.delete(cancel);
      cancel.fault = { code: 'cancelled', reason: `The row cancels line ${bill.line}, but for another amount.` };
    }
  }
  return all.filter((bill) => !gone.has(bill));
}

function amountWithTax({ billed = 0, whole }: FileBill): number {
  return whole !== undefined && whole >= billed && whole <= MOST_WITH_TAX * billed ? whole : billed;
}

function gapOrOverlap(bill: FileBill, other: FileBill): Found {
  const isGap = bill.from > other.to;
  const [after, last] = isGap ? [other.to, bill.from] : [bill.from, Math.min(bill.to, other.to)];
  const [from, to] = [the.day(dayFromNumber(after + 1)), the.day(dayFromNumber(last))];
  const days = last - after === 1 ? to : say`${from} to ${to}`;
  const message = isGap ? say`No bill covers ${days}.` : say`Line ${other.line} bills ${days} too.`;
  return { code: isGap ? 'gap' : 'overlap', bill, other, amount: 0, ...said(message) };
}

function duplicate(bill: FileBill, other: FileBill): Found {
  const isCopy = isSamePeriod(bill, other) && isSameUsage(bill, other);
  const how = isSameUsage(bill, other) ? 'dates' : 'usage';
  const message = isCopy
    ? `It repeats line ${other.line}.`
    : `It bills the period of line ${other.line} again, with other ${how}.`;
  return { code: 'duplicate', bill, other, amount: amountWithTax(bill), message };
}

/** Puts an account's bills in order, whatever the file's, and finds the duplicates, gaps and overlaps. */
export function putInSequence(all: readonly FileBill[]): Sequence {
  const sorted = withoutCancelled(all).sort((a, b) => a.from - b.from || a.to - b.to || a.line - b.line);
  const dated = sorted.filter(
    (bill) => isDated(bill) && !bill.isCancel && !['cancelled', 'no-account'].includes(bill.fault?.code ?? ''),
  );
  const { duplicates, doubts } = findRepeats(dated);
  const found = [...duplicates].map(([bill, other]) => duplicate(bill, other));
  // A row whose dates cannot both be read may be the bill that a gap lacks.
  const undated = sorted.filter((bill) => !isDated(bill));
  const mayFill = (after: number, last: number): boolean =>
    after < last && undated.some(({ from, to }) => from === after || to === last || (from === NO_DAY && to === NO_DAY));
  let latest: FileBill | undefined;
  for (const bill of dated.filter((each) => !duplicates.has(each))) {
    if (latest && bill.from !== latest.to && !mayFill(latest.to, bill.from)) found.push(gapOrOverlap(bill, latest));
    if (!latest || bill.to > latest.to) latest = bill;
  }
  const bills = sorted.filter((bill) => !duplicates.has(bill));
  return { bills, found, doubts, cancelled: Math.ceil((all.length - sorted.length) / 2) };
}
