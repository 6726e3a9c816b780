import { dayNumber, firstOfMonth } from '../../../events/values/calendar';
import { dayMeanings } from '../../../events/values/written-day';
import type { Rows } from '../../tables/rows';
import { type CellReader, NO_DAY } from './cell-reader';

const BETWEEN = /\s(?:to|thru|through|until)\s|[-–—~]|\.\./gi;
const YEAR_THEN_MONTH = /^((?:19|20)\d\d)[-/. ]?(\d\d?|[a-z]{3,9})$/i;
const MONTH_THEN_YEAR = /^(\d\d?(?=\D+\d{4})|[a-z]{3,9})[-/.,' ]+(\d{4}|\d\d)$/i;
const REMEMBERED = 20_000;

function anyDayOf(text: string): string | undefined {
  const meanings = dayMeanings(text);
  return meanings['month-first'] ?? meanings['day-first'];
}

export const isDate = (text: string): boolean => anyDayOf(text) !== undefined;

/** The two dates of "07/14/2021 - 08/13/2021". The first may leave its year to the second. */
export function splitPeriod(text: string): [string, string] | undefined {
  if (text.length > 80) return undefined;
  for (const { index, 0: between } of text.matchAll(BETWEEN)) {
    const [first, second] = [text.slice(0, index).trim(), text.slice(index + between.length).trim()];
    const last = anyDayOf(second);
    if (last === undefined) continue;
    if (isDate(first)) return [first, second];
    const dated = [0, 1]
      .map((back) => `${first}${first.includes('/') ? '/' : ' '}${Number(last.slice(0, 4)) - back}`)
      .find((each) => (anyDayOf(each) ?? last) < last);
    if (dated !== undefined) return [dated, second];
  }
  return undefined;
}

/** A date in the month of "Jul-21", "2021-07" or "July 2021". A spreadsheet turns each of these into its first day. */
export function dateInMonth(text: string): string | undefined {
  const firstDay = Object.values(dayMeanings(text)).find((day) => day?.endsWith('-01'));
  if (firstDay !== undefined || isDate(text)) return /^\d{5}$/.test(text) ? text : (firstDay ?? text);
  const [, year, month] = YEAR_THEN_MONTH.exec(text) ?? [];
  const [, name = month ?? '', after = year] = MONTH_THEN_YEAR.exec(text) ?? [];
  if (after === undefined) return undefined;
  return anyDayOf(/^\d/.test(name) ? `${after}-${name}-1` : `1 ${name} ${after}`);
}

export type Span = readonly [start: number, end: number];

const NO_SPAN: Span = [NO_DAY, NO_DAY];

/** Reads periods that are written in one cell: as two dates, or as a month, whose year may have a column of its own. */
export class PeriodCells {
  private readonly spans = new Map<string, Span>();

  constructor(
    readonly kind: 'period' | 'month',
    readonly place: number,
    private readonly yearPlace: number,
    private readonly cells: CellReader,
  ) {}

  spanOf(rows: Rows, row: number): Span {
    const text = `${rows.text(row, this.place)} ${rows.text(row, this.yearPlace)}`.trim();
    let span = this.spans.get(text);
    if (span) return span;
    if (this.spans.size === REMEMBERED) this.spans.clear();
    this.spans.set(text, (span = this.read(text)));
    return span;
  }

  private read(text: string): Span {
    const texts = this.kind === 'period' ? splitPeriod(text) : [dateInMonth(text) ?? ''];
    const [first, last = first] = (texts ?? []).map((each) => this.cells.dayIn(each));
    if (typeof first !== 'string' || typeof last !== 'string') return NO_SPAN;
    return this.kind === 'period'
      ? [dayNumber(first), dayNumber(last)]
      : [dayNumber(firstOfMonth(first)), dayNumber(firstOfMonth(first, 1)) - 1];
  }
}
