import { endOfMonth, type Month, startOfMonth } from '../../../events/accounts/month';
import { daysBetween, daysInMonth } from '../../../events/values/calendar';
import { type Figure, scaledText } from '../../../events/values/figure';
import { monthsBetween, sharedDays, type Span } from '../../../projections/accounts/accounts';
import { type Ratio, multiplyToCents, toRatio } from '../../../projections/accounts/ratios';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Owed } from './report';

/** What was billed, less what was due, in cents. The account is empty for posted volumes. */
export interface Overpaid {
  readonly class: string;
  readonly account: string;
  readonly month: Month;
  readonly principal: bigint;
}

type WithInterest = Overpaid & { readonly interest: bigint };

/** Each month of each class, or of each account in it. A month's interest is on its opening balance, and is added to it. */
export function addInterest(overpaid: readonly Overpaid[], span: Span, percent: Figure): WithInterest[] {
  const [above, below] = toRatio(percent);
  const payers = [...groupBy(overpaid, (it) => `${it.class} ${it.account}`).values()].map((own) => ({
    own,
    balance: 0n,
  }));
  return monthsBetween(span.from, span.to).flatMap((month) => {
    const { from, to } = sharedDays(span, { from: startOfMonth(month), to: endOfMonth(month) });
    const rate: Ratio = [above * BigInt(daysBetween(from, to) + 1), below * BigInt(1200 * daysInMonth(from))];
    return payers.flatMap((payer) => {
      const { class: code, account } = payer.own[0] as Overpaid;
      const principal = payer.own.reduce((sum, it) => (it.month === month ? sum + it.principal : sum), 0n);
      const interest = multiplyToCents([payer.balance, 100n], rate);
      payer.balance += principal + interest;
      return principal === 0n && interest === 0n ? [] : { month, class: code, account, principal, interest };
    });
  });
}

export function addUp(rows: readonly WithInterest[]): Owed {
  const principal = rows.reduce((sum, row) => sum + row.principal, 0n);
  const interest = rows.reduce((sum, row) => sum + row.interest, 0n);
  return {
    principal: scaledText(principal, 2),
    interest: scaledText(interest, 2),
    total: scaledText(principal + interest, 2),
  };
}

/** One sum for each set of rows that have the same names. */
export function addUpBy<Names extends object>(
  rows: readonly WithInterest[],
  names: (row: Overpaid) => Names,
): (Names & Owed)[] {
  const groups = groupBy(rows, (row) => JSON.stringify(names(row)));
  return [...groups.values()].map((same) => ({ ...names(same[0] as Overpaid), ...addUp(same) }));
}
