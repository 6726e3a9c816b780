import type { Day } from '../events/values/calendar';

/** Which of a book's filings count: two of the three time axes. The third, the service date, is each question's own. */
export interface View {
  /** Only commits up to this position. */
  readonly position: number;
  /** Only filings issued, and decisions made, by this day. */
  readonly knownOn?: Day;
  readonly includeProposed?: boolean;
  /** A rate may be shown and priced after its successor was due, as an estimate. */
  readonly allowStale?: boolean;
  /** A filing that counts whatever has been decided of it, as when its own figures are checked. */
  readonly alsoFiling?: string;
  /** These filings' changes of a general rate case do not count, as when final rates are designed to replace them. */
  readonly withoutRateCases?: readonly string[];
  /** An earlier day's rates are carried on to this day: they take its season, and all that has started by then. */
  readonly carriedTo?: Day;
  /** Every day has the seasonal rates of this month of the year, which counts from 1. */
  readonly season?: number;
}
