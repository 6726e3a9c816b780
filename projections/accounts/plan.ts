import { monthNumber } from '../../events/accounts/month';
import { addDays, type Day, daysInMonth } from '../../events/values/calendar';
import { Exact, type Figure, toMoney, UNKNOWN } from '../../events/values/figure';
import type { AccountChange, DeferralAccount } from './accounts';

/** Calendar months, a part of one going by its days. Both days count. */
export function monthsFrom(first: Day, last: Day): Exact {
  const upTo = (day: Day, itself: number): Exact =>
    new Exact(Number(day.slice(8)) - 1 + itself).div(daysInMonth(day)).plus(monthNumber(day));
  return upTo(last, 1).minus(upTo(first, 0));
}

/** What is left of a balance at the end of a day if it runs down evenly from the first day of these terms. */
export function runDown({ rule, dated }: AccountChange, balance: Figure, on: Day): Figure {
  const { yearly, 'term-months': term } = rule;
  const months = monthsFrom(dated.start, on);
  if (term !== undefined && months.gte(term)) return '0.00';
  if (balance === UNKNOWN) return UNKNOWN;
  const whole = new Exact(balance);
  if (term !== undefined) return toMoney(whole.minus(whole.times(months).div(term)));
  if (yearly === undefined) return UNKNOWN;
  const left = whole.abs().minus(new Exact(yearly).abs().times(months).div(12));
  return toMoney(Exact.max(0, left).times(whole.isNegative() ? -1 : 1));
}

/** The same through each renewal, which starts from what the plan before it left. */
export function plannedOn({ terms: all, balance }: DeferralAccount, on: Day): Figure {
  return all.reduce((left, terms, at) => {
    const next = all[at + 1]?.dated.start;
    return runDown(terms, left, next ? addDays(next, -1) : on);
  }, balance);
}
