import { endOfMonth, type Month, startOfMonth } from '../../../events/accounts/month';
import {
  addDays,
  ALL_MONTHS,
  calendarMonth,
  type Day,
  daysBetween,
  daysInMonth,
  firstOfMonth,
  LAST_DAY,
} from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, exactSum } from '../../../events/values/figure';
import { say, the } from '../../../events/values/wording';
import { monthsBetween, type Span } from '../../../projections/accounts/accounts';
import { type InterestTerms, levelPayment } from './level';
import type { MonthlyUsage } from './monthly-usage';
import type { Setting } from './proposal/settings';
import { classBasis, type Weights } from './spread';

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

/** The months of the year in which a class pays one of these settings. A class that has none pays all year. */
export function monthsPaid(settings: readonly Setting[], code: string): readonly number[] {
  const own = settings.filter((it) => it.code === code && it.isDefault);
  return ALL_MONTHS.filter((month) => own.length === 0 || own.some(({ months }) => months?.includes(month) ?? true));
}

/** The days over which new rates collect an amount, with the classes that pay them. */
export class CollectionPeriod {
  /** For each month, the part of a year's usage that each class is billed the rates on. */
  private readonly months: readonly ReadonlyMap<string, Exact>[];

  constructor(
    readonly days: Span,
    readonly weights: readonly Weights[],
    usage: MonthlyUsage,
    settings: readonly Setting[],
  ) {
    const paid = weights.map(({ code }) => [code, monthsPaid(settings, code)] as const);
    this.months = monthsBetween(days.from, days.to).map((month) => {
      const part = shareOfMonth(month, days);
      const own = (months: readonly number[]): number[] => months.filter((each) => each === calendarMonth(month));
      return new Map(paid.map(([code, months]) => [code, usage.share(code, own(months)).times(part)]));
    });
  }

  /** What the classes pay in each month, given what each would pay in a whole year. */
  byMonth(yearly: (weights: Weights) => Exact): Exact[] {
    const amounts = this.weights.map((each) => [each.code, yearly(each)] as const);
    return this.months.map((parts) => exactSum(amounts.map(([code, amount]) => amount.times(parts.get(code) ?? 0))));
  }

  /** What each month collects at rates that would collect one dollar in a whole year. */
  perDollar(): Exact[] {
    const whole = exactSum(this.weights.map(classBasis));
    return this.byMonth((each) => classBasis(each).div(whole));
  }

  /** The dollars a year to spread over the classes, so that the term pays off a balance and its interest. */
  yearlyAmount(balance: Exact, terms: InterestTerms = {}): Exact {
    const weights = this.perDollar();
    if (exactSum(weights).gt(0)) return levelPayment(balance.toFixed(), terms, weights);
    const message = say`No usage is expected from ${the.day(this.days.from)} to ${the.day(this.days.to)}, so no rate can collect the amount.`;
    throw new RatebookError('no-basis', message);
  }
}
