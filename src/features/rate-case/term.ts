import { endOfMonth, type Month, startOfMonth } from '../../../events/accounts/month';
import type { AccountRule } from '../../../events/rules/account';
import { addDays, type Day, daysBetween, daysInMonth, firstOfMonth, LAST_DAY } from '../../../events/values/calendar';
import { Exact, exactSum, type Figure, subtractFigures, toMoney } from '../../../events/values/figure';
import type { Span } from '../../../projections/accounts/accounts';
import { monthInterest } from '../../../projections/accounts/roll-forward';
import { sumMoney } from './amounts';

// The one calculation behind `amortize`, `allocate` and `pga`: a level payment over the months of a term.

export function lastDayOfTerm(first: Day, months: number): Day {
  const next = firstOfMonth(first, months);
  const [day] = [addDays(next, Number(first.slice(8)) - 2), addDays(firstOfMonth(next, 1), -1), LAST_DAY].sort();
  return day as Day;
}

/** The part of a month that lies within some days. */
export function shareOfMonth(month: Month, { from, to }: Span): Exact {
  const [first, last] = [startOfMonth(month), endOfMonth(month)];
  return new Exact(daysBetween(from > first ? from : first, to < last ? to : last) + 1).div(daysInMonth(first));
}

export type InterestTerms = Pick<AccountRule, 'interest' | 'interest-on'>;

/** What one dollar grows to in a month. */
export function monthlyGrowth({ interest = '0' }: InterestTerms): Exact {
  return new Exact(interest).div(1200).plus(1);
}

/** What each unit of these months' weights must pay, to bring a balance and its interest to zero in the last month. */
export function levelPayment(balance: Figure, terms: InterestTerms, weights: readonly (Exact | Figure)[]): Exact {
  const growth = monthlyGrowth(terms);
  const presentValue = weights.reduceRight<Exact>((later, weight) => later.plus(weight).div(growth), new Exact(0));
  // With interest on the average balance, each payment saves half a month's interest on itself.
  const early = terms['interest-on'] === 'average' ? growth.plus(1).div(2) : 1;
  // A twelfth is a recurring decimal, whose last digits must not decide how an exact half rounds.
  return new Exact(balance).div(presentValue.times(early)).toDecimalPlaces(60);
}

export interface PaidMonth {
  readonly opening: Figure;
  readonly interest: Figure;
  readonly amortized: Figure;
  readonly closing: Figure;
}

/** The months of a term, their totals, and the balance that is left. */
interface PaidOff extends Omit<PaidMonth, 'opening'> {
  readonly months: readonly PaidMonth[];
}

/**
 * Runs a balance down by these payments, in cents. With `clears`, the last payment is whatever is owed, and no payment
 * exceeds what is owed.
 */
export function payDown(balance: Figure, terms: InterestTerms, payments: readonly Exact[], clears = false): PaidOff {
  let closing = balance;
  const months = payments.map((payment, at) => {
    const [opening, planned] = [closing, payment.toDecimalPlaces(2)];
    const interest = toMoney(monthInterest(terms, new Exact(opening), planned.neg()));
    const owed = exactSum([opening, interest]);
    const amortized = toMoney(clears && (at === payments.length - 1 || planned.abs().gt(owed.abs())) ? owed : planned);
    closing = subtractFigures(toMoney(owed), amortized);
    return { opening, interest, amortized, closing };
  });
  return { months, interest: sumMoney(months, 'interest'), amortized: sumMoney(months, 'amortized'), closing };
}
