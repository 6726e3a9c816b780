import type { Month } from '../../../events/accounts/month';
import { compareText } from '../../../events/values/calendar';
import { Exact, exactSum, type Figure, toMoney } from '../../../events/values/figure';
import { monthsBetween, type Span } from '../../../projections/accounts/accounts';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { shareOfMonth, sumMoney } from '../rate-case';
import type { Owed, OwedInMonth } from './report';

/** What was billed, less what was due. */
export interface Overpaid {
  readonly class: string;
  readonly month: Month;
  readonly account?: string;
  readonly amount: Exact;
}

type OwedByAccount = OwedInMonth & Pick<Overpaid, 'account'>;

/** Each month of each class, or of each account in it. A month's interest is on its opening balance, and is added to it. */
export function addInterest(overpaid: readonly Overpaid[], span: Span, percent: Figure): OwedByAccount[] {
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
  return {
    principal: sumMoney(rows, 'principal'),
    interest: sumMoney(rows, 'interest'),
    total: sumMoney(rows, 'total'),
  };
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
