// The dates of a table's rows and columns.
import { endOfMonth, monthWith } from '../../../../events/accounts/month';
import { type Day, isDay } from '../../../../events/values/calendar';
import { quoted, RatebookError } from '../../../../events/values/error';
import { mention, say } from '../../../../events/values/wording';
import type { DateOrder } from '../../../../events/values/written-day';
import { orderOfMonths, readMonth, startMeanings } from '../../../tables/cell-month';
import { MONTH } from '../labels/seasons';

const DATE = String.raw`\d{4}-\d\d(?:-\d\d)?|\d\d?/\d\d?/\d{2,4}|(?:\d\d? )?${MONTH}(?: \d\d?,)? \d{4}|q[1-4] \d{4}|\d{4} q[1-4]`;
const PERIOD = new RegExp(String.raw`\b(?:(${DATE}|(?:\d\d? )?${MONTH}) ?(?:[-–—]|to|through) ?)?(${DATE})\b`, 'i');

export const isDate = (text: string): boolean => Object.values(startMeanings(text)).some(isDay);

/** Reads dates that are all written one way. A month or a quarter stands for its first day. */
export function dateReader(texts: readonly string[], given: DateOrder | undefined): (text: string) => Day | undefined {
  const order = given ?? orderOfMonths(texts);
  return (text) => {
    const meanings = startMeanings(text);
    const [either, other] = new Set(Object.values(meanings).filter(isDay));
    if (order !== undefined || other === undefined) return order ? meanings[order] : either;
    const message = say`The date ${quoted(text)} can be read in two ways. Give ${mention('dateOrder', 'month-first')} or ${mention('dateOrder', 'day-first')}.`;
    throw new RatebookError('ambiguous', message, { field: 'dateOrder' });
  };
}

/** The last day of a period that ends on a date, or with a month. */
export function lastDay(text: string, day: Day | undefined): Day | undefined {
  return day && readMonth(text) ? endOfMonth(monthWith(day)) : day;
}

/** The date or period in a title, such as `Unit rate October to December 2024`, and the title without it. */
export function splitPeriod(title: string): { start: string; end: string; rest: string } {
  if (isDate(title)) return { start: title, end: '', rest: '' };
  const text = title.slice(0, 200).replaceAll('_', ' ');
  const [found = '', first, last = ''] = PERIOD.exec(text) ?? [];
  const rest = found ? text.replace(found, ' ').replace(/\b(?:as of|effective|from|since)\b/gi, '') : text;
  if (first === undefined) return { start: last, end: '', rest };
  const year = Number(/\d{4}/.exec(last)?.[0]);
  const dayIn = (date: string): string => startMeanings(date)['month-first'] ?? '';
  const start = isDate(first) ? first : `${first} ${dayIn(`${first} ${year}`) > dayIn(last) ? year - 1 : year}`;
  return { start, end: last, rest };
}
