import { dayNumber, FIRST_DAY, LAST_DAY } from '../../events/calendar';
import { decimalsOf } from '../../events/figure';
import { type DateOrder, readCellDay } from '../tables/cell-day';
import { type DecimalMark, readCellFigure } from '../tables/cell-figure';
import type { CellValue } from '../tables/convention';
import type { Rows } from '../tables/rows';

/** In place of a day's number, for a cell that holds no date. */
export const NO_DAY = -1_000_000;
/** In place of a figure's digits. */
export const EMPTY = -1;
export const NOT_SCALED = -2;

const ZERO = 48;
const DASH = 45;
const POINT = 46;
const SLASH = 47;
const COMMA = 44;
const DOLLAR = 36;
const SAFE_DIGITS = 15;
const REMEMBERED_DATES = 20_000;

const FIRST_YEAR = Number(FIRST_DAY.slice(0, 4));
const LAST_YEAR = Number(LAST_DAY.slice(0, 4));
const MONTH_STARTS = new Int32Array(12 * (LAST_YEAR - FIRST_YEAR + 1) + 1);

function numberOfDay(year: number, month: number, day: number): number {
  if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12 || day < 1) return NO_DAY;
  const at = 12 * (year - FIRST_YEAR) + month - 1;
  const start = (MONTH_STARTS[at] ||= Date.UTC(year, month - 1) / 86_400_000) | 0;
  const end = (MONTH_STARTS[at + 1] ||= Date.UTC(year, month) / 86_400_000) | 0;
  return start + day <= end ? start + day - 1 : NO_DAY;
}

/** Far out of any range for a byte that is no digit, so that one check covers a whole date. */
const DIGITS = new Int32Array(256).fill(-100_000);
DIGITS.set([0, 1, 2, 3, 4, 5, 6, 7, 8, 9], ZERO);

function twoDigits(bytes: Uint8Array, at: number): number {
  return 10 * (DIGITS[bytes[at] as number] as number) + (DIGITS[bytes[at + 1] as number] as number);
}

/**
 * Reads a file's dates and figures by its conventions. The commonest forms are read straight from their bytes; any
 * other goes to the general readers in `tables/`, which a property test holds these equal to.
 */
export class CellReader {
  /** How many of the digits that `scaled` last returned are decimals. */
  decimals = 0;
  private respelled = false;
  private readonly days = new Map<string, number>();
  private readonly mark: number;
  /** Whether three digits after the mark may be thousands. */
  private readonly inDoubt: boolean;

  constructor(
    private readonly order: DateOrder | undefined,
    readonly decimal: DecimalMark | undefined,
    private readonly separator: string | undefined,
  ) {
    this.mark = decimal === 'comma' && separator !== undefined ? COMMA : POINT;
    this.inDoubt = decimal === undefined ? separator === ';' : decimal === 'comma' && separator === undefined;
  }

  /** Whether a cell that is not written as we would write it has been read since the last call. */
  takeRespelled(): boolean {
    const { respelled } = this;
    this.respelled = false;
    return respelled;
  }

  dayValue(rows: Rows, row: number, place: number): CellValue {
    return readCellDay(rows.text(row, place), this.order);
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
    const { bytes, bounds, firsts } = rows;
    const cell = (firsts[row] as number) + 2 * place;
    if (cell >= (firsts[row + 1] as number)) return NO_DAY;
    const at = bounds[cell] as number;
    if ((bounds[cell + 1] as number) - at === 10 && bytes[at + 4] === DASH && bytes[at + 7] === DASH) {
      const day = numberOfDay(
        100 * twoDigits(bytes, at) + twoDigits(bytes, at + 2),
        twoDigits(bytes, at + 5),
        twoDigits(bytes, at + 8),
      );
      if (day !== NO_DAY) return day;
    }
    this.respelled = true;
    const day = this.yearLast(bytes, at, bounds[cell + 1] as number);
    return day === NO_DAY ? this.anyDay(rows, row, place) : day;
  }

  /** `1/31/2021` or `31.01.2021`. */
  private yearLast(bytes: Uint8Array, start: number, end: number): number {
    const mark = bytes[end - 5];
    if (this.order === undefined || end - start < 8 || (mark !== SLASH && mark !== POINT)) return NO_DAY;
    const middle = bytes[start + 1] === mark ? start + 2 : start + 3;
    const width = end - 5 - middle;
    if (bytes[middle - 1] !== mark || width < 1 || width > 2) return NO_DAY;
    const first = middle === start + 2 ? (bytes[start] as number) - ZERO : twoDigits(bytes, start);
    const second = width === 1 ? (bytes[middle] as number) - ZERO : twoDigits(bytes, middle);
    if ((middle === start + 2 && first > 9) || (width === 1 && second > 9)) return NO_DAY;
    const year = 100 * twoDigits(bytes, end - 4) + twoDigits(bytes, end - 2);
    return this.order === 'month-first' ? numberOfDay(year, first, second) : numberOfDay(year, second, first);
  }

  private anyDay(rows: Rows, row: number, place: number): number {
    const text = rows.text(row, place);
    let day = this.days.get(text);
    if (day !== undefined) return day;
    const value = readCellDay(text, this.order);
    if (typeof value !== 'string') return NO_DAY;
    if (this.days.size === REMEMBERED_DATES) this.days.clear();
    this.days.set(text, (day = dayNumber(value) | 0));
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
      else return this.anyScaled(rows, row, place);
    }
    const decimals = point < 0 ? 0 : end - point - 1;
    if (start === end || end - start > SAFE_DIGITS || (decimals === 3 && this.inDoubt))
      return this.anyScaled(rows, row, place);
    if (point >= 0 && this.mark !== POINT) this.respelled = true;
    this.decimals = decimals;
    return digits;
  }

  private anyScaled(rows: Rows, row: number, place: number): number {
    this.respelled = true;
    const figure = this.figureValue(rows, row, place);
    if (figure === undefined) return EMPTY;
    if (typeof figure !== 'string' || figure.startsWith('-') || figure.length > SAFE_DIGITS) return NOT_SCALED;
    this.decimals = decimalsOf(figure);
    return Number(figure.replace('.', ''));
  }
}
