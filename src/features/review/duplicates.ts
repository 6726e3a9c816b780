import { type Doubt, type FileBill, sharedDays } from './file-bill';

/** Two bills are for one period if they share this much of the longer one's days. */
const SAME_PERIOD = 0.8;
/** A second bill for a period is the first one again, and no supplement to it, if it has this much of its usage. */
const SAME_USAGE = 0.75;

export interface Repeats {
  /** Each bill that repeats another, with that other. */
  readonly duplicates: ReadonlyMap<FileBill, FileBill>;
  /** The bills that share their period with another, and may or may not be due. */
  readonly doubts: ReadonlyMap<FileBill, Doubt>;
}

export const isSameUsage = (a: FileBill, b: FileBill): boolean =>
  a.therms !== '' && b.therms !== '' && Number(a.therms) === Number(b.therms);

const isOnePeriod = (a: FileBill, b: FileBill): boolean =>
  sharedDays(a, b) >= SAME_PERIOD * Math.max(a.to - a.from, b.to - b.from);

const isSameInvoice = (a: FileBill, b: FileBill): boolean => a.invoice !== '' && a.invoice === b.invoice;

function isLikeUsage(a: FileBill, b: FileBill): boolean {
  const usage = [a, b].map(({ therms }) => (therms === '' ? NaN : Number(therms)));
  return Math.min(...usage) >= SAME_USAGE * Math.max(...usage);
}

/** In each period, the bill that meets its neighbours' reads comes first, and then the file's order. */
function byPeriod(sorted: readonly FileBill[]): FileBill[][] {
  const periods: FileBill[][] = [];
  for (const bill of sorted) {
    const last = periods.at(-1);
    if (last?.[0] && isOnePeriod(last[0], bill)) last.push(bill);
    else periods.push([bill]);
  }
  return periods.map((bills, at) => {
    const readsMet = ({ from, to }: FileBill): number =>
      Number(periods[at - 1]?.some((it) => it.to === from) ?? 0) +
      Number(periods[at + 1]?.some((it) => it.from === to) ?? 0);
    return bills.toSorted((a, b) => readsMet(b) - readsMet(a) || a.line - b.line);
  });
}

/** `sorted` are an account's dated bills, in order of time. */
export function findRepeats(sorted: readonly FileBill[]): Repeats {
  const periods = byPeriod(sorted);
  const doubled = periods.filter((bills) => bills.some((bill) => !isSameUsage(bill, bills[0] as FileBill)));
  const shared = doubled.filter((bills) => bills.length > 1).length;
  // Where half of the periods have bills of different usage, the account has meters that the file does not tell apart.
  const hasMeters = shared > 0 && 2 * shared >= periods.length;
  const isCopy = (bill: FileBill, first: FileBill): boolean =>
    isSameUsage(bill, first) && (isSameInvoice(bill, first) || (!hasMeters && bill.billed === first.billed));
  const duplicates = new Map<FileBill, FileBill>();
  const doubts = new Map<FileBill, Doubt>();
  for (const bills of periods) {
    const kept: FileBill[] = [];
    for (const bill of bills) {
      const first = kept.find((it) => isCopy(bill, it)) ?? kept.find((it) => !hasMeters && isLikeUsage(bill, it));
      if (first) duplicates.set(bill, first);
      else if (kept.push(bill) > 1) {
        const reason = `Line ${bills[0]?.line ?? ''} is for the same period. This may be another meter's bill, or a second one for the same gas.`;
        doubts.set(bill, { code: 'same-period', reason });
      }
    }
  }
  return { duplicates, doubts };
}
