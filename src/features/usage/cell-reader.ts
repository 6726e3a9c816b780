import { dayNumber, FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { countDecimals } from '../../../events/values/figure';
import type { DateOrder } from '../../../events/values/written-day';
import { readCellDay } from '../../tables/cell-day';
import { type DecimalMark, readCellFigure } from '../../tables/cell-figure';
import { readCellMonth } from '../../tables/cell-month';
import type { CellValue } from '../../tables/convention';
import type { Rows } from '../../tables/rows';

/** In place of a day's number, for a cell that holds no date. */
export const NO_DAY = -1_000_000;
/** In place of a figure's digits. */
export const EMPTY = -1;
export const NOT_SCALED = -2;

const ZERO = 48;
const POINT = 46;
const COMMA = 44;
const DOLLAR = 36;
const NO_BYTE = -1;
const SAFE_DIGITS = 15;
const REMEMBERED_DATES = 20_000;
const LONGEST_DATE = 100;
const DATE_SLOT_BITS = 14;
const FIRST_YEAR = Number(FIRST_DAY.slice(0, 4));
const YEARS = Number(LAST_DAY.slice(0, 4)) - FIRST_YEAR + 1;
/** By year and month, 16 to a year: the day before its first, times 32, and its length. Filled in when first met. */
const MONTHS = new Int32Array(16 * YEARS);

function monthAt(at: number): number {
  const dayBefore = (month: number): number => Date.UTC(FIRST_YEAR + (at >> 4), month - 1, 0) / 86_400_000;
  const month = at & 15;
  return (MONTHS[at] = month === 0 ? 32 : 31 * dayBefore(month) + dayBefore(month + 1));
}

/** From the bytes `YYYY`, `-MM-` and `M-DD`, each as one number. */
function isoDay(head: number, middle: number, tail: number): number {
  const year = head ^ 0x30303030;
  const rest = (((middle >> 8) & 0xffff) | (tail & 0xffff0000)) ^ 0x30303030;
  const notDigits = (year | (year + 0x06060606) | rest | (rest + 0x06060606)) & 0xf0f0f0f0;
  if ((notDigits | ((middle & 0xff0000ff) ^ 0x2d00002d)) !== 0) return NO_DAY;
  // Each word's second and fourth bytes become the values of its two pairs of digits.
  const years = Math.imul(year, 0xa01);
  const days = Math.imul(rest, 0xa01);
  const month = (days >> 8) & 255;
  const at = 16 * (100 * ((years >> 8) & 255) + (years >>> 24) - FIRST_YEAR) + month;
  if (at < 0 || at >= 16 * YEARS || month > 12) return NO_DAY;
  const known = (MONTHS[at] as number) || monthAt(at);
  const day = days >>> 24;
  return day < 1 || day > (known & 31) ? NO_DAY : (known >> 5) + day;
}

const isDigit = (byte: number | undefined): boolean => byte !== undefined && byte >= ZERO && byte <= ZERO + 9;

/**
 * Reads a file's dates and figures by its conventions. ISO dates and the commonest figures are read straight from their
 * bytes, and other dates are remembered. The rest go to the general readers in `tables/`, which a property test holds these equal to.
 */
export class CellReader {
  /** How many of the digits that `scaled` last returned are decimals. */
  decimals = 0;
  private respelled = false;
  private readonly days = new Map<string, number>();
  /** By their hash, the dates of 8 to 12 bytes that were last read: three words of text, the length and the day. */
  private readonly recentDays = new Int32Array(5 << DATE_SLOT_BITS);
  private readonly mark: number;
  /** The byte between thousands, or none where it could be a decimal mark. */
  private readonly thousands: number;
  /** Whether three digits after the mark may be thousands. */
  private readonly inDoubt: boolean;

  constructor(
    private readonly order: DateOrder | undefined,
    readonly decimal: DecimalMark | undefined,
    private readonly separator: string | undefined,
    private readonly from1904 = false,
  ) {
    // A workbook's numbers have a point whatever its text has, and only the general reader tells the two apart.
    this.mark = decimal !== 'comma' ? POINT : separator === undefined ? NO_BYTE : COMMA;
    const hasPoint = decimal === 'point' || (decimal === undefined && separator === ',');
    this.thousands = this.mark === COMMA ? POINT : hasPoint ? COMMA : NO_BYTE;
    this.inDoubt = decimal === undefined && separator === ';';
  }

  /** Whether a cell that is not written as we would write it has been read since the last call. */
  takeRespelled(): boolean {
    const { respelled } = this;
    this.respelled = false;
    return respelled;
  }

  dayIn(text: string): CellValue {
    return readCellDay(text, this.order, this.from1904);
  }

  monthIn(text: string): CellValue {
    return readCellMonth(text, this.order, this.from1904);
  }

  figureIn(text: string): CellValue {
    return readCellFigure(text, this.decimal, this.separator);
  }

  /** Nothing for an empty cell. */
  figureValue(rows: Rows, row: number, place: number): CellValue | undefined {
    const text = rows.text(row, place);
    return text === ''
      ? undefined
      : readCellFigure(text, rows.isNumber(row, place) ? 'point' : this.decimal, this.separator);
  }

  /** Days since 1970-01-01, or `NO_DAY`. */
  day(rows: Rows, row: number, place: number): number {
    const { view, bounds, firsts } = rows;
    const cell = (firsts[row] as number) + 2 * place;
    if (cell >= (firsts[row + 1] as number)) return NO_DAY;
    const start = bounds[cell] as number;
    const length = (bounds[cell + 1] as number) - start;
    if (length < 8 || length > 12) {
      this.respelled = true;
      return this.anyDay(rows.text(row, place));
    }
    const head = view.getInt32(start, true);
    const middle = view.getInt32(start + 4, true);
    const tail = view.getInt32(start + length - 4, true);
    const iso = length === 10 ? isoDay(head, middle, tail) : NO_DAY;
    return iso === NO_DAY ? this.rememberedDay(rows, row, place, head, middle, tail, length) : iso;
  }

  private rememberedDay(
    rows: Rows,
    row: number,
    place: number,
    head: number,
    middle: number,
    tail: number,
    length: number,
  ): number {
    this.respelled = true;
    const hash = Math.imul(head, 0x9e3779b1) + Math.imul(middle, 0x85ebca6b) + Math.imul(tail, 0xc2b2ae35);
    const at = 5 * (hash >>> (32 - DATE_SLOT_BITS));
    const known = this.recentDays;
    if (known[at] !== head || known[at + 1] !== middle || known[at + 2] !== tail || known[at + 3] !== length) {
      known.set([head, middle, tail, length, this.anyDay(rows.text(row, place))], at);
    }
    return known[at + 4] as number;
  }

  private anyDay(text: string): number {
    let day = this.days.get(text);
    if (day !== undefined) return day;
    const value = this.dayIn(text);
    if (this.days.size === REMEMBERED_DATES || text.length > LONGEST_DATE) this.days.clear();
    this.days.set(text, (day = typeof value === 'string' ? dayNumber(value) | 0 : NO_DAY));
    return day;
  }

  /** A figure's digits as a safe integer; `EMPTY`; or `NOT_SCALED` if it is negative, too long or no figure. */
  scaled(rows: Rows, row: number, place: number): number {
    const { bytes, bounds, firsts } = rows;
    const cell = (firsts[row] as number) + 2 * place;
    if (place < 0 || cell >= (firsts[row + 1] as number)) return EMPTY;
    let start = bounds[cell] as number;
    const end = bounds[cell + 1] as number;
    if (start === end) return EMPTY;
    if (bytes[start] === DOLLAR) {
      start++;
      this.respelled = true;
    }
    let digits = 0;
    let point = -1;
    for (let at = start; at < end; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
      else if (bytes[at] === this.mark && point < 0 && at > start && at < end - 1) point = at;
      else if (point < 0 && this.partsThousands(bytes, start, at, end)) this.respelled = true;
      else return this.anyScaled(rows, row, place);
    }
    const decimals = point < 0 ? 0 : end - point - 1;
    if (start === end || end - start > SAFE_DIGITS || (decimals === 3 && this.inDoubt))
      return this.anyScaled(rows, row, place);
    if (point >= 0 && this.mark !== POINT) this.respelled = true;
    this.decimals = decimals;
    return digits;
  }

  /** Whether the byte at `at` has one to three digits before it, and a group of three after it. */
  private partsThousands(bytes: Uint8Array, start: number, at: number, end: number): boolean {
    const { thousands } = this;
    if (bytes[at] !== thousands || at === start || bytes[start] === ZERO || at + 4 > end) return false;
    if (at - start > 3 && bytes[at - 4] !== thousands) return false;
    const isGroup = isDigit(bytes[at + 1]) && isDigit(bytes[at + 2]) && isDigit(bytes[at + 3]);
    return isGroup && (at + 4 === end || bytes[at + 4] === thousands || bytes[at + 4] === this.mark);
  }

  private anyScaled(rows: Rows, row: number, place: number): number {
    this.respelled = true;
    const figure = this.figureValue(rows, row, place);
    if (figure === undefined) return EMPTY;
    if (typeof figure !== 'string' || figure.startsWith('-') || figure.length > SAFE_DIGITS) return NOT_SCALED;
    this.decimals = countDecimals(figure);
    return Number(figure.replace('.', ''));
  }
}
