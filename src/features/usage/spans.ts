import { startOfMonth, endOfMonth } from '../../../events/accounts/month';
import { dayNumber, MONTH_NAMES } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { say, type Words } from '../../../events/values/wording';
import { memoized } from '../../platform/memoized';
import { anyDay, isDate } from '../../tables/cell-day';
import { type CellReader, NO_DAY } from './cell-reader';
import { findPlaces } from './columns';
import { type Layout, plainLayout, type Span } from './layout';
import type { SampledTable } from './sample';

const BETWEEN = /\s(?:to|thru|through|until)\s|[-–—~]|\.\./gi;
const REMEMBERED = 20_000;

/** The two dates of "07/14/2021 - 08/13/2021". The first may leave its year to the second. */
export function splitPeriod(text: string): [string, string] | undefined {
  if (text.length > 80) return undefined;
  for (const { index, 0: between } of text.matchAll(BETWEEN)) {
    const [first, second] = [text.slice(0, index).trim(), text.slice(index + between.length).trim()];
    const last = anyDay(second);
    if (last === undefined) continue;
    if (isDate(first)) return [first, second];
    const dated = [0, 1]
      .map((back) => `${first}${first.includes('/') ? '/' : ' '}${Number(last.slice(0, 4)) - back}`)
      .find((each) => (anyDay(each) ?? last) < last);
    if (dated !== undefined) return [dated, second];
  }
  return undefined;
}

export const isByMonth = (places: ReadonlyMap<string, number>): boolean => places.has('month') && !places.has('date');

/** The dates that some cells of a row give, or why they give none. */
type SpanReader = (texts: string[], cells: CellReader) => Span | Words;

const readPeriod: SpanReader = ([text = ''], cells) => {
  const [first, last] = (splitPeriod(text) ?? []).map((each) => cells.dayIn(each));
  if (typeof first !== 'string' || typeof last !== 'string') return `${quoted(text)} is not a period of two dates.`;
  return { first: dayNumber(first), last: dayNumber(last) };
};

const readMonth: SpanReader = (texts, cells) => {
  const month = cells.monthIn(texts.join(' ').trim());
  if (typeof month !== 'string') return `${quoted(texts[0])} is not a month with its year.`;
  return { first: dayNumber(startOfMonth(month)), last: dayNumber(endOfMonth(month)) };
};

const readDateParts: SpanReader = ([day = '', month = '', year = ''], cells) => {
  const date = cells.dayIn(`${day} ${MONTH_NAMES[Number(month) - 1] ?? month} ${year}`);
  return typeof date === 'string' ? { last: dayNumber(date) } : date.reason;
};

/** The layout as the columns show it. Dates may be written as a period in one cell, as a month, or in three columns. */
export function layoutWithSpans({ titles, places }: SampledTable, cells: CellReader): Layout {
  const plain = plainLayout(places);
  const hasBothDates = places.has('period') || isByMonth(places);
  if (!hasBothDates && !places.has('year')) return plain;
  const reader = places.has('period') ? readPeriod : isByMonth(places) ? readMonth : readDateParts;
  const found = findPlaces(places, ['period', 'date', 'month', 'year']);
  const [end = -1] = found;
  const read = memoized((joined: string): Span => {
    const texts = joined.split('\0');
    const span = texts[0] === '' ? 'the date is missing.' : reader(texts, cells);
    if (typeof span === 'object' && 'last' in span) return span;
    return { first: hasBothDates ? NO_DAY : undefined, last: NO_DAY, fault: say`${titles[end] ?? ''}: ${span}` };
  }, REMEMBERED);
  const readSpan: Layout['readSpan'] = (rows, row) => read(found.map((at) => rows.text(row, at)).join('\0'));
  return { ...plain, start: hasBothDates ? end : plain.start, end, readSpan };
}
