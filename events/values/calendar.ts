/** A calendar date as `YYYY-MM-DD`, with no time zone. Dates compare as text. */
export type Day = string;

export const FIRST_DAY: Day = '1900-01-01';
export const LAST_DAY: Day = '2999-12-31';

export const ALL_MONTHS: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

const MS_A_DAY = 86_400_000;

export function isDay(text: unknown): text is Day {
  if (typeof text !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(text) || text < FIRST_DAY || text > LAST_DAY) return false;
  const number = dayNumber(text);
  return !Number.isNaN(number) && dayFromNumber(number) === text;
}

/** Days since 1970-01-01. */
export function dayNumber(day: Day): number {
  return Date.parse(day) / MS_A_DAY;
}

const DAYS_KEPT = 1 << 14;
const recentNumbers = new Float64Array(DAYS_KEPT).fill(NaN);
const recentDays = new Array<Day>(DAYS_KEPT).fill('');

/** Formatting a date is slow, and a book needs the same few dates many times, so recent results are cached. */
export function dayFromNumber(number: number): Day {
  const slot = number & (DAYS_KEPT - 1);
  if (recentNumbers[slot] !== number) {
    recentDays[slot] = new Date(number * MS_A_DAY).toISOString().slice(0, 10);
    recentNumbers[slot] = number;
  }
  return recentDays[slot] as Day;
}

export function addDays(day: Day, days: number): Day {
  return dayFromNumber(dayNumber(day) + days);
}

export function daysBetween(from: Day, to: Day): number {
  return dayNumber(to) - dayNumber(from);
}

export function calendarMonth(day: Day): number {
  return Number(day.slice(5, 7));
}

/** The first day of the month that is `months` after this day's. */
export function firstOfMonth(day: Day, months = 0): Day {
  return dayFromNumber(Date.UTC(Number(day.slice(0, 4)), calendarMonth(day) - 1 + months, 1) / MS_A_DAY);
}

export function daysInMonth(day: Day): number {
  return daysBetween(firstOfMonth(day), firstOfMonth(day, 1));
}

/** The last day of the year that starts on this day. */
export function lastDayOfYearFrom(day: Day): Day {
  return addDays(firstOfMonth(day, 12), Number(day.slice(8)) - 2);
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
