import { dayFromNumber } from '../../../events/values/calendar';
import { said, say, the, type Wording } from '../../../events/values/wording';
import { NO_DAY } from '../usage';
import type { FindingCode } from './answer';
import type { FileBill } from './file-bill';

/** A finding, while it still has its bill. The amount is in cents. */
export interface Found {
  readonly code: FindingCode;
  readonly bill: FileBill;
  readonly amount: number;
  readonly message: string;
  readonly wording?: Wording;
  readonly other?: FileBill;
}

export interface Sequence {
  /** In order of time, without duplicates and without what was cancelled. Those with no dates come first. */
  readonly bills: readonly FileBill[];
  readonly cancelled: number;
  readonly found: readonly Found[];
}

/** An invoice's total that is further above its gas charges than this holds more than their taxes. */
const MOST_WITH_TAX = 1.25;

const isDated = ({ from, to }: FileBill): boolean => from !== NO_DAY && to > from;
const isSamePeriod = (a: FileBill, b: FileBill): boolean => isDated(a) && a.from === b.from && a.to === b.to;
const isSameUsage = (a: FileBill, b: FileBill): boolean =>
  a.therms !== '' && b.therms !== '' && Number(a.therms) === Number(b.therms);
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

function isCopy(bill: FileBill, first: FileBill): boolean {
  const isSameBill = bill.billed === first.billed || (bill.invoice !== '' && bill.invoice === first.invoice);
  return isSameUsage(bill, first) && isSameBill;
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

/** Puts an account's bills in order, whatever the file's, and finds the duplicates, gaps and overlaps. */
export function putInSequence(all: readonly FileBill[]): Sequence {
  const sorted = withoutCancelled(all).sort((a, b) => a.from - b.from || a.to - b.to || a.line - b.line);
  const bills: FileBill[] = [];
  const found: Found[] = [];
  let latest: FileBill | undefined;
  let ofPeriod: FileBill[] = [];
  for (const bill of sorted) {
    if (!isDated(bill) || bill.isCancel || ['cancelled', 'no-account'].includes(bill.fault?.code ?? '')) {
      bills.push(bill);
      continue;
    }
    if (ofPeriod[0] && !isSamePeriod(bill, ofPeriod[0])) ofPeriod = [];
    const other = ofPeriod.find((first) => isCopy(bill, first));
    if (other) {
      found.push({
        code: 'duplicate',
        bill,
        other,
        amount: amountWithTax(bill),
        message: `It repeats line ${other.line}.`,
      });
      continue;
    }
    if (latest && bill.from !== latest.to) found.push(gapOrOverlap(bill, latest));
    if (!latest || bill.to > latest.to) latest = bill;
    ofPeriod.push(bill);
    bills.push(bill);
  }
  return { bills, found, cancelled: Math.ceil((all.length - sorted.length) / 2) };
}
