import { addDays, type Day, firstOfMonth, isDay } from '../values/calendar';
import { scalar } from '../values/forms/scalars';

/** A calendar month as `YYYY-MM`. Months compare as text. */
export type Month = string;

export const month = scalar({
  wanted: 'a month from 1900 to 2999, as YYYY-MM',
  accepts: (value) => typeof value === 'string' && isDay(`${value}-01`),
  schema: { type: 'string', pattern: '^\\d{4}-\\d\\d$' },
  placeholder: 'month',
});

export function monthWith(day: Day): Month {
  return day.slice(0, 7);
}

/** Months since the start of year 0. A day counts as its month. */
export function monthNumber(month: Month): number {
  return Number(month.slice(0, 4)) * 12 + Number(month.slice(5, 7)) - 1;
}

export function monthFromNumber(number: number): Month {
  return `${Math.floor(number / 12)}-${String((number % 12) + 1).padStart(2, '0')}`;
}

export function addMonths(month: Month, months: number): Month {
  return monthFromNumber(monthNumber(month) + months);
}

export function startOfMonth(month: Month): Day {
  return `${month}-01`;
}

export function endOfMonth(month: Month): Day {
  return addDays(firstOfMonth(startOfMonth(month), 1), -1);
}
