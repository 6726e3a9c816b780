import { startOfMonth, endOfMonth, type Month } from '../../../events/accounts/month';
import { compareText, daysBetween, daysInMonth } from '../../../events/values/calendar';
import { Exact, type Figure, exactSum, toMoney } from '../../../events/values/figure';
import { monthsBetween, type Span } from '../../../projections/accounts/accounts';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Owed, OwedInMonth } from './report';

/** What was billed, less what was due. */
export interface Overpaid {
  readonly class: string;
  readonly month: Month;
  readonly account?: string;
  readonly amount: Exact;
}

/** The part of a month that lies within some days. */
export function shareOfMonth(month: Month, { from, to }: Span): Exact {
  const [first, last] = [startOfMonth(month), endOfMonth(month)];
  return new Exact(daysBetween(from > first ? from : first, to < last ? to : last) + 1).div(daysInMonth(first));
}

/** Each month of each class, or of each account in it. A month's interest is on its opening balance, and is added to it. */
export function addInterest(
  overpaid: readonly Overpaid[],
  span: Span,
  percent: Figure,
): (OwedInMonth & { account?: string })[] {
  const months = monthsBetween(span.from, span.to);
  return [...groupBy(overpaid, (it) => `${it.class} ${it.account}`).values()].flatMap((own) => {
    const { class: code, account } = own[0] as Overpaid;
    let balance = new Exact(0);
    return months.flatMap((month) => {
      const principal = toMoney(
        exactSum(own.flatMap((it) => (it.month === month ? it.amount : []))).toDecimalPlaces(100),
      );
      const interest = toMoney(balance.times(percent).times(shareOfMonth(month, span)).div(1200));
      const total = exactSum([principal, interest]);
      balance = balance.plus(total);
      if (principal === '0.00' && interest === '0.00') return [];
      return { month, class: code, account, principal, interest, total: toMoney(total) };
    });
  });
}

export function addUp(rows: readonly Owed[]): Owed {
  const sum = (key: keyof Owed): Figure => toMoney(exactSum(rows.map((row) => row[key])));
  return { principal: sum('principal'), interest: sum('interest'), total: sum('total') };
}

/** One sum for each set of rows that have the same names, by month where they have one. */
export function addUpBy<Row extends OwedInMonth, Names extends object>(
  rows: readonly Row[],
  names: (row: Row) => Names,
): (Names & Owed)[] {
  const inOrder = rows.toSorted((a, b) => compareText(a.month, b.month));
  const groups = groupBy(inOrder, (row) => JSON.stringify(names(row)));
  return [...groups.values()].map((same) => ({ ...names(same[0] as Row), ...addUp(same) }));
}
