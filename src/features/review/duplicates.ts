import { type FileBill, type Finding, sharedDays } from './file-bill';
import { joinLineItems, MOST_WITH_TAX } from './line-items';

/** Two bills are for one period if they share this much of the longer one's days. */
const SAME_PERIOD = 0.8;
/** A second bill for a period is the first one again, and no supplement to it, if it has this much of its usage. */
const SAME_USAGE = 0.75;

const usageIn = ({ therms }: FileBill): number => (therms === '' ? NaN : Number(therms));

export const isSameUsage = (a: FileBill, b: FileBill): boolean => usageIn(a) === usageIn(b);

const isLikeUsage = (a: FileBill, b: FileBill): boolean =>
  Math.min(usageIn(a), usageIn(b)) >= SAME_USAGE * Math.max(usageIn(a), usageIn(b));

const isSameInvoice = (a: FileBill, b: FileBill): boolean => a.invoice !== '' && a.invoice === b.invoice;

function byPeriod(sorted: readonly FileBill[]): FileBill[][] {
  const periods: FileBill[][] = [];
  for (const bill of sorted) {
    const [first] = periods.at(-1) ?? [];
    const isOne =
      first && sharedDays(first, bill) >= SAME_PERIOD * Math.max(first.to - first.from, bill.to - bill.from);
    if (isOne) periods.at(-1)?.push(bill);
    else periods.push([bill]);
  }
  return periods;
}

function duplicate(bill: FileBill, other: FileBill): Finding {
  const { billed = 0, invoiceTotal = NaN, from, to } = bill;
  const how = !isSameUsage(bill, other) ? 'usage' : from !== other.from || to !== other.to ? 'dates' : undefined;
  const message = how
    ? `It bills the period of line ${other.line} again, with other ${how}.`
    : `It repeats line ${other.line}.`;
  const amount = invoiceTotal >= billed && invoiceTotal <= MOST_WITH_TAX * billed ? invoiceTotal : billed;
  return { code: 'duplicate', bill, other, amount, message };
}

/** `sorted` are an account's dated bills, in order of time. A bill that only shares its period is left in doubt. */
export function findDuplicates(sorted: readonly FileBill[]): Finding[] {
  const periods = byPeriod(sorted).map(joinLineItems);
  const shared = periods.filter((bills) => bills.some((bill, at) => at > 0 && !isSameUsage(bill, bills[0] ?? bill)));
  // Where half of the periods have bills of different usage, the account has meters that the file does not tell apart.
  const hasMeters = 2 * shared.length >= periods.length;
  const isCopy = (bill: FileBill, first: FileBill): boolean =>
    isSameUsage(bill, first) && (isSameInvoice(bill, first) || (!hasMeters && bill.billed === first.billed));
  const isRebill = (bill: FileBill, first: FileBill): boolean =>
    !hasMeters && isLikeUsage(bill, first) && !(isSameInvoice(bill, first) && bill.caveat);
  return periods.flatMap((bills, at) => {
    if (bills.length === 1) return [];
    const readsMet = ({ from, to }: FileBill): number =>
      Number(periods[at - 1]?.some((it) => it.to === from) ?? 0) +
      Number(periods[at + 1]?.some((it) => it.from === to) ?? 0);
    const kept: FileBill[] = [];
    // The bill that meets its neighbours' reads is the one that stands, or else the first in the file.
    return bills
      .sort((a, b) => readsMet(b) - readsMet(a) || a.line - b.line)
      .flatMap((bill) => {
        const first = kept.find((it) => isCopy(bill, it)) ?? kept.find((it) => isRebill(bill, it));
        if (first) return duplicate(bill, first);
        const reason = `Line ${kept[0]?.line ?? ''} is for the same period. This may be another meter's bill, or a second one for the same gas.`;
        if (kept.push(bill) > 1) bill.doubt ??= { code: 'same-period', reason };
        return [];
      });
  });
}
