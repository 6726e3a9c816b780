import { startOfMonth, endOfMonth } from '../../../events/accounts/month';
import { dayNumber } from '../../../events/values/calendar';
import { anyDay, isDate } from '../../tables/cell-day';
import type { Rows } from '../../tables/rows';
import { type CellReader, NO_DAY } from './cell-reader';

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

type Span = readonly [start: number, end: number];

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

  span(rows: Rows, row: number): Span {
    const text = `${rows.text(row, this.place)} ${rows.text(row, this.yearPlace)}`.trim();
    let span = this.spans.get(text);
    if (span) return span;
    if (this.spans.size === REMEMBERED) this.spans.clear();
    this.spans.set(text, (span = this.read(text)));
    return span;
  }

  private read(text: string): Span {
    if (this.kind === 'month') {
      const month = this.cells.monthIn(text);
      return typeof month === 'string' ? [dayNumber(startOfMonth(month)), dayNumber(endOfMonth(month))] : NO_SPAN;
    }
    const [first, last] = (splitPeriod(text) ?? []).map((each) => this.cells.dayIn(each));
    return typeof first === 'string' && typeof last === 'string' ? [dayNumber(first), dayNumber(last)] : NO_SPAN;
  }
}
