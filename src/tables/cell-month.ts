import { endOfMonth, type Month, monthWith } from '../../events/accounts/month';
import { quoted } from '../../events/values/error';
import { DATE_ORDERS, type DateOrder, dayMeanings } from '../../events/values/written-day';
import { isDate, readCellDay } from './cell-day';
import type { CellValue, Meanings } from './convention';

/** Five digits in a row are a spreadsheet's number for a day, so a month of one digit must be set off from its year. */
const YEAR_FIRST = /^(?<year>(?:19|2\d)\d\d)(?:[-/. ]|[- ]?m)?(?<month>\d\d|(?<!\d)\d|[a-z]{3,9})$/;
const NUMBER_FIRST = /^(?<month>\d\d?)[-/. ](?<year>\d{4})$/;
const NAME_FIRST = /^(?<month>[a-z]{3,9})[-/.,' ]*(?<year>\d{4}|\d\d)$/;
const QUARTER = /^(?:(\d{4})[- ]?q([1-4])|q([1-4])[- ]?(\d{4}))$/;

const tidy = (text: string): string =>
  text.slice(0, 80).normalize('NFKC').toLowerCase().replace(/[‐-–]/g, '-').replace(/’/g, "'").trim().replace(/^'/, '');

/** A month that is written with no day: `2021-07`, `202107`, `2021M07`, `7.2021`, `Jul21` or `July 2021`. */
export function readMonth(written: string): Month | undefined {
  const text = tidy(written);
  const { year, month } = (YEAR_FIRST.exec(text) ?? NUMBER_FIRST.exec(text) ?? NAME_FIRST.exec(text))?.groups ?? {};
  if (year === undefined || month === undefined) return undefined;
  const day = dayMeanings(/\d/.test(month) ? `${year}-${month}-1` : `1 ${month} ${year}`)['month-first'];
  return day && monthWith(day);
}

/** The first day of a month or a quarter (`2025 Q1`) as `YYYY-MM-DD`. Any other text comes back as it is. */
export function asStartDate(text: string): string {
  const [, yearFirst, quarterLast, quarter = quarterLast, year = yearFirst] = QUARTER.exec(tidy(text)) ?? [];
  const month = readMonth(quarter === undefined ? text : `${year ?? ''}-${3 * Number(quarter) - 2}`);
  return month === undefined ? text : `${month}-01`;
}

/** The day on which something starts, given as a date, a month or a quarter, under each order of day and month. */
export function startMeanings(text: string): Meanings<DateOrder> {
  return dayMeanings(asStartDate(text));
}

/**
 * The order of day and month in a column of months or starting dates: the only one in which every cell is a date, or
 * else the only one in which every date is a month's first or last day, as a spreadsheet writes a month.
 */
export function orderOfMonths(texts: readonly string[]): DateOrder | undefined {
  const dates = [...new Set(texts)].map(dayMeanings).filter((it) => it['month-first'] !== it['day-first']);
  const valid = DATE_ORDERS.filter((order) => dates.every((it) => it[order]));
  const isMonthEnd = (day = ''): boolean => day.endsWith('-01') || day === endOfMonth(monthWith(day));
  const fitting = valid.length > 1 ? valid.filter((order) => dates.every((it) => isMonthEnd(it[order]))) : valid;
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The month that a cell names, by itself or by one of its days. */
export function readCellMonth(text: string, order: DateOrder | undefined, from1904 = false): CellValue {
  const day = readCellDay(readMonth(text)?.concat('-01') ?? text, order, from1904);
  if (typeof day === 'string') return monthWith(day);
  return isDate(text) ? day : { reason: `${quoted(text)} is not a month such as 2021-03.` };
}
