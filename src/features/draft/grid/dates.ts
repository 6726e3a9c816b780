// The dates of a table's rows and columns.
import { endOfMonth, monthWith } from '../../../../events/accounts/month';
import { type Day, isDay } from '../../../../events/values/calendar';
import { RatebookError } from '../../../../events/values/error';
import type { DateOrder } from '../../../../events/values/written-day';
import { memoized } from '../../../platform/memoized';
import { readCellDay } from '../../../tables/cell-day';
import { asStartDate, orderOfMonths, readMonth, startMeanings } from '../../../tables/cell-month';
import { FOOTNOTE } from '../labels/label';
import { MONTH } from '../labels/seasons';

const DATE = String.raw`\d{4}-\d\d(?:-\d\d)?|\d\d?/\d\d?/\d{2,4}|(?:\d\d? )?${MONTH}(?: \d\d?,)? \d{4}|q[1-4] \d{4}|\d{4} q[1-4]`;
const PERIOD = new RegExp(String.raw`\b(?:(${DATE}|(?:\d\d? )?${MONTH}) ?(?:[-–—]|to|through) ?)?(${DATE})\b`, 'i');

const isStartDate = (text: string): boolean => Object.values(startMeanings(text)).some(isDay);

/** Gives a reader of dates that are all written one way. A month or a quarter stands for its first day. */
export function dateReader(texts: readonly string[], given: DateOrder | undefined): (text: string) => Day | undefined {
  const order = given ?? orderOfMonths(texts);
  return memoized((text) => {
    const day = readCellDay(asStartDate(text), order);
    if (typeof day === 'object' && day.setting)
      throw new RatebookError('ambiguous', day.reason, { field: day.setting });
    return typeof day === 'string' ? day : undefined;
  });
}

/** The last day of a period that ends on a date, or with a month. */
export function lastDay(text: string, day: Day | undefined): Day | undefined {
  return day && readMonth(text) ? endOfMonth(monthWith(day)) : day;
}

/** The date or period that is all of a cell, but for the mark of a footnote. */
export function readPeriod(cell: string): { start: string; end: string } | undefined {
  const period = splitDatedTitle(cell.replace(FOOTNOTE, '').replace(/[*†‡]/g, '').trim());
  return period.start && period.rest.trim() === '' ? period : undefined;
}

/** The date or period in a title, such as `Unit rate October to December 2024`, and the title without it. */
export function splitDatedTitle(title: string): { start: string; end: string; rest: string } {
  if (isStartDate(title)) return { start: title, end: '', rest: '' };
  const text = title.slice(0, 200).replaceAll('_', ' ');
  const [found = '', first, last = ''] = PERIOD.exec(text) ?? [];
  const rest = found ? text.replace(found, ' ').replace(/\b(?:as of|effective|from|since)\b/gi, '') : text;
  if (first === undefined) return { start: last, end: '', rest };
  const year = Number(/\d{4}/.exec(last)?.[0]);
  const dayIn = (date: string): string => startMeanings(date)['month-first'] ?? '';
  const start = isStartDate(first) ? first : `${first} ${dayIn(`${first} ${year}`) > dayIn(last) ? year - 1 : year}`;
  return { start, end: last, rest };
}
