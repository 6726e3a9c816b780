import { type Day, dayFromNumber, isDay, MONTH_NAMES } from './calendar';

export const DATE_ORDERS = ['month-first', 'day-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A spreadsheet's number for 1970-01-01. */
export const SERIAL_EPOCH = 25_569;

const TIME =
  /(?:t|,? (?:at )?)([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?(z|utc|gmt|[a-z][sd]t)? ?([-+]\d\d(:?\d\d)?)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const YEAR_FIRST = /^(\d{4})[-/. ](\d\d?|[a-z]+)[-/. ](\d\d?)$|^(\d{4})(\d\d)(\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(?:of )?([a-z]+)[-/., ]*(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]+)[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
/**
 * A spreadsheet's number for a day from 1954 to 2064. The narrow range keeps a year or a count of days from being read
 * as a date.
 */
const SERIAL = /^([2-5]\d{4})(\.\d+)?$/;

/** The date that a text names if the month comes first, and if the day does. A time of day is dropped. */
export function dayMeanings(written: string): Readonly<Record<DateOrder, Day | undefined>> {
  const text =
    written.length > 80 ? '' : written.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/[‐-–]/g, '-');
  const date = text.trim().replace(/^'/, '').replace(TIME, '').replace(WEEKDAY, '');
  const [, first, , second, year] = YEAR_LAST.exec(date) ?? [];
  if (year !== undefined)
    return { 'month-first': joinDate(year, first, second), 'day-first': joinDate(year, second, first) };
  const day = inOneOrder(date);
  return { 'month-first': day, 'day-first': day };
}

function inOneOrder(date: string): Day | undefined {
  let parts = YEAR_FIRST.exec(date);
  if (parts) return joinDate(parts[1] ?? parts[4], parts[2] ?? parts[5], parts[3] ?? parts[6]);
  if ((parts = DAY_THEN_NAME.exec(date))) return joinDate(parts[3], parts[2], parts[1]);
  if ((parts = NAME_THEN_DAY.exec(date))) return joinDate(parts[3], parts[1], parts[2]);
  if ((parts = SERIAL.exec(date))) return dayFromNumber(Number(parts[1]) - SERIAL_EPOCH);
  return undefined;
}

/** Two-digit years run from 1969 to 2068, as in POSIX. */
function joinDate(year = '', month = '', day = ''): Day | undefined {
  const century = year.length > 2 ? '' : year < '69' ? '20' : '19';
  const number =
    month.length < 3 ? month : String(MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(month)) + 1);
  return [`${century}${year}-${number.padStart(2, '0')}-${day.padStart(2, '0')}`].find(isDay);
}
