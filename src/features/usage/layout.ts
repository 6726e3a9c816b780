import type { Words } from '../../../events/values/wording';
import type { Rows } from '../../tables/rows';
import { END_COLUMNS, findPlaces, START_COLUMNS } from './columns';

export interface Intervals {
  /** Some rows are readings of a day or less, not bills. */
  readonly daily: boolean;
  /** A day has several readings, each with its time. */
  readonly hourly: boolean;
  /** A reading belongs to the day on which it starts, and not to that of its closing read. */
  readonly byStart: boolean;
}

/** A row's dates as day numbers, where they do not each have a cell. With no `first`, the start is found as usual. */
export interface Span {
  readonly first?: number;
  readonly last: number;
  readonly fault?: Words;
}

/** How a file's rows give their periods. A place is -1 where there is no such column. */
export interface Layout extends Intervals {
  readonly account: number;
  /** The column that tells an account's meters apart. */
  readonly meter: number;
  readonly start: number;
  readonly end: number;
  readonly days: number;
  readonly readSpan?: (rows: Rows, row: number) => Span;
  /** By line, in a file that gives only one date a row. */
  readonly earlierReads?: ReadonlyMap<number, number>;
  /** What to take from the first date to get the earlier read: 1 if it is the first day of service. */
  readonly lead: number;
}

/** The layout of bills with read dates, in these columns. */
export function plainLayout(places: ReadonlyMap<string, number>): Layout {
  const [account = -1, meter = -1, days = -1] = ['account', 'meter', 'days'].map((field) => places.get(field));
  const [start = -1, end = -1] = [START_COLUMNS, END_COLUMNS].map((fields) => findPlaces(places, fields)[0]);
  return { account, meter, start, end, days, lead: 0, daily: false, hourly: false, byStart: false };
}

/** Tells one meter's rows from another's. */
export function meterKey(rows: Rows, row: number, { account, meter }: Pick<Layout, 'account' | 'meter'>): string {
  return meter < 0 ? rows.text(row, account) : `${rows.text(row, account)}\n${rows.text(row, meter)}`;
}
