import { dayFromNumber } from '../../../events/values/calendar';
import { say, the } from '../../../events/values/wording';
import { NO_DAY } from '../usage';
import { findDuplicates, isSameUsage } from './duplicates';
import { type FileBill, type Finding, inOrder, isDated, leaveUnpriced } from './file-bill';

export interface Sequence {
  /** In order of time, without duplicates, parts of bills and what was cancelled. Those with no dates come first. */
  readonly bills: readonly FileBill[];
  readonly cancelled: number;
  readonly findings: readonly Finding[];
}

const isOpposite = (a: FileBill, b: FileBill): boolean => a.billed !== undefined && a.billed === -(b.billed ?? NaN);

/** Takes out each cancel row with its bill. A negative amount that mirrors a bill is a cancel row too. */
function withoutCancelled(all: readonly FileBill[]): FileBill[] {
  const gone = new Set<FileBill>();
  for (const cancel of all.filter(({ isCancel, billed = 0 }) => isCancel || billed < 0)) {
    const open = all.filter(
      (it) =>
        !it.isCancel && it !== cancel && !gone.has(it) && isDated(it) && it.from === cancel.from && it.to === cancel.to,
    );
    const bill =
      open.find((it) => isOpposite(it, cancel) && (isSameUsage(it, cancel) || Number(cancel.therms) === 0)) ??
      open.find((it) => cancel.isCancel && isSameUsage(it, cancel));
    if (bill) gone.add(bill);
    if (bill && (cancel.billed === undefined || bill.billed === undefined || isOpposite(bill, cancel)))
      gone.add(cancel);
    else if (bill) leaveUnpriced(cancel, 'cancelled', `The row cancels line ${bill.line}, but for another amount.`);
    else if (cancel.isCancel && !cancel.doubt)
      leaveUnpriced(cancel, 'cancelled', 'The row cancels a bill that is not in the file.');
  }
  return all.filter((bill) => !gone.has(bill));
}

function gapOrOverlap(bill: FileBill, other: FileBill): Finding {
  const isGap = bill.from > other.to;
  const [after, last] = isGap ? [other.to, bill.from] : [bill.from, Math.min(bill.to, other.to)];
  const [from, to] = [the.day(dayFromNumber(after + 1)), the.day(dayFromNumber(last))];
  const days = last - after === 1 ? to : say`${from} to ${to}`;
  const message = isGap ? say`No bill covers ${days}.` : say`Line ${other.line} bills ${days} too.`;
  return { code: isGap ? 'gap' : 'overlap', bill, other, amount: 0, message };
}

/** Puts an account's bills in order, whatever the file's, and finds the duplicates, gaps and overlaps. */
export function putInSequence(all: readonly FileBill[]): Sequence {
  const sorted = inOrder(withoutCancelled(all));
  const hasPlace = (bill: FileBill): boolean =>
    isDated(bill) && !bill.isCancel && bill.doubt?.code !== 'cancelled' && bill.doubt?.code !== 'no-account';
  const findings = findDuplicates(sorted.filter(hasPlace));
  const copies = new Set(findings.map(({ bill }) => bill));
  const bills = sorted.filter((bill) => !copies.has(bill) && !bill.partOf);
  // A row whose dates cannot both be read may be the bill that a gap lacks.
  const undated = bills.filter((bill) => !isDated(bill));
  const mayFill = (after: number, last: number): boolean =>
    after < last && undated.some(({ from, to }) => from === after || to === last || (from === NO_DAY && to === NO_DAY));
  let latest: FileBill | undefined;
  for (const bill of bills.filter(hasPlace)) {
    if (latest && bill.from !== latest.to && !mayFill(latest.to, bill.from)) findings.push(gapOrOverlap(bill, latest));
    if (!latest || bill.to > latest.to) latest = bill;
  }
  return { bills, findings, cancelled: Math.ceil((all.length - sorted.length) / 2) };
}
