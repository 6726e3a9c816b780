import { ALL_MONTHS, calendarMonth } from '../../../../events/values/calendar';
import { RatebookError } from '../../../../events/values/error';
import { Exact, exactSum } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { monthsBetween, type Span } from '../../../../projections/accounts/accounts';
import type { MonthlyUsage } from '../monthly-usage';
import { type AllocatedRate, classBasis } from '../spread';
import { type InterestTerms, levelPayment, shareOfMonth } from '../term';
import type { Weights } from '../weights';
import type { Renewal } from './renewal';
import { monthsPaid, oneOrMany, type Setting } from './settings';

/** The rates of one component that are to collect an amount, for `allocate` and `pga` alike. */
export interface Recovery extends Span {
  readonly own: readonly Setting[];
  /** Those of `own` that take the new rate. */
  readonly priced: readonly Setting[];
  readonly weights: readonly Weights[];
  readonly usage: MonthlyUsage;
}

/** What the classes pay in each month of the term, given what each would pay in a whole year. */
export function byMonth({ priced, weights, usage, from, to }: Recovery, yearly: (it: Weights) => Exact): Exact[] {
  const payers = weights.map((it) => ({ code: it.code, amount: yearly(it), months: monthsPaid(priced, it.code) }));
  const inYear = ALL_MONTHS.map((month) => {
    const paying = payers.filter(({ months }) => months.includes(month));
    return exactSum(paying.map(({ code, amount }) => amount.times(usage.share(code, [month]))));
  });
  return monthsBetween(from, to).map((it) => shareOfMonth(it, { from, to }).times(inYear[calendarMonth(it) - 1] ?? 0));
}

/** What each month collects at rates that would collect one dollar in a whole year. */
export function perDollar(recovery: Recovery): Exact[] {
  const whole = exactSum(recovery.weights.map(classBasis));
  return byMonth(recovery, (each) => classBasis(each).div(whole));
}

/** The dollars a year to spread over the classes, so that the term pays off a balance and its interest. */
export function yearlyAmount(recovery: Recovery, balance: Exact, terms: InterestTerms = {}): Exact {
  const months = perDollar(recovery);
  if (exactSum(months).gt(0)) return levelPayment(balance.toFixed(), terms, months);
  const message = say`No usage is expected from ${the.day(recovery.from)} to ${the.day(recovery.to)}, so no rate can collect the amount.`;
  throw new RatebookError('no-basis', message);
}

/** Gives the settings that pay their class's new rates, and keeps the others. `more` is what else changes in each. */
export function setRates(
  renewal: Renewal,
  { own, priced }: Recovery,
  rates: readonly AllocatedRate[],
  more: (setting: Setting) => Partial<Setting>,
): void {
  for (const setting of own) {
    const value = oneOrMany(rates.flatMap((each) => (each.class === setting.code ? each.rate : [])));
    if (priced.includes(setting)) renewal.set(setting, 'priced', value, more(setting));
    else renewal.set(setting, 'kept', setting.value, more(setting));
  }
}
