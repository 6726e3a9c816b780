import { dayNumber, isDay } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { countDecimals, MAX_DECIMALS, scaledText } from '../../../events/values/figure';
import { SERIAL_EPOCH } from '../../../events/values/written-day';
import { ByteWriter } from '../byte-writer';
import { prepared, type Prepared } from '../bytes';
import type { Column, Encoder } from '../encoder';
import { EXCEL_DIGITS, LIMITS } from '../limits';
import { STYLES } from './parts';

/** Digits with a leading zero are a code, and not a number. */
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;
// XML can't hold these, so a workbook spells them `_x0001_`.
const UNWRITABLE = /[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** 1 for a byte that is the same in XML. */
const PLAIN = new Uint8Array(256).map((_, byte) =>
  Number(/[^&<>_]/.test(String.fromCharCode(byte)) && byte >= 32 && byte < 128),
);
const [SPACE, DASH, POINT, ZERO] = [32, 45, 46, 48];
const DAYS_KEPT = 20_000;

const numberStart = (style: number): Prepared => prepared(`" s="${style}"><v>`);
const FIGURE_STARTS = Array.from({ length: EXCEL_DIGITS }, (_, decimals) => numberStart(STYLES.figure + decimals));
const [DAY_START, NUMBER_END] = [numberStart(STYLES.day), prepared('</v></c>')];
const [TEXT_START, TEXT_END] = [prepared(`" s="${STYLES.text}" t="inlineStr"><is><t>`), prepared('</t></is></c>')];
const [ROW_START, TAG_END, ROW_END] = [prepared('<row r="'), prepared('">'), prepared('</row>')];

/** A worksheet's rows as XML. Text is stored as text, so nothing in it can run as a formula. */
export class WorksheetRows extends ByteWriter implements Encoder {
  /** The number of the row in hand, from 1. */
  row = 1;
  protected column = 0;
  private columns: readonly Column[] = [];
  private cellStarts: readonly Prepared[] = [];
  /** Where the row's number is written, once the row is begun. */
  private name = -1;
  private nameEnd = 0;
  /** The workbook's number for each date, keyed by the date's digits. */
  private readonly serials = new Map<number, number>();

  setColumns(columns: readonly Column[]): void {
    if (columns.length > LIMITS.worksheetColumns) throw tooLarge(`${LIMITS.worksheetColumns} columns`);
    this.columns = columns;
    this.cellStarts = columns.map((_, place) => prepared(`<c r="${columnLetters(place)}`));
  }

  text(text: string): void {
    const type = this.columns[this.column]?.type;
    if (text === '') this.column++;
    else if (type === 'figure' && fitsNumber(text)) this.put(numberCell(text, STYLES.figure + countDecimals(text)));
    else if (type === 'day' && daySerial(text) > 0) this.put(numberCell(String(daySerial(text)), STYLES.day));
    else this.put(textCell(text, STYLES.text));
  }

  /** The commonest cells are written straight from their bytes, just as `text` would write them. */
  bytes(source: Buffer, start: number, end: number): void {
    const type = this.columns[this.column]?.type;
    const serial = type === 'day' ? this.serialIn(source, start, end) : 0;
    const decimals = type === 'figure' ? decimalsIn(source, start, end) : -1;
    if (start === end) this.column++;
    else if (serial > 0) {
      this.beginCell(DAY_START);
      this.putScaled(serial, 0);
      this.putMarkup(NUMBER_END);
    } else if (
      decimals >= 0 ||
      (isPlain(source, start, end) && (type === 'text' || !type || (source[start] as number) > ZERO + 9))
    ) {
      this.beginCell(decimals >= 0 ? FIGURE_STARTS[decimals] : TEXT_START);
      this.putBytes(source, start, end);
      this.putMarkup(decimals >= 0 ? NUMBER_END : TEXT_END);
    } else this.text(source.toString('utf8', start, end));
  }

  scaled(digits: number, decimals: number): void {
    const start = FIGURE_STARTS[decimals];
    if (!start || Math.abs(digits) >= 1e14 || this.columns[this.column]?.type !== 'figure') {
      this.text(scaledText(digits, decimals));
      return;
    }
    this.beginCell(start);
    this.putScaled(digits, decimals);
    this.putMarkup(NUMBER_END);
  }

  endRow(): void {
    if (this.row > LIMITS.worksheetRows) throw tooManyRows();
    if (this.name < 0) this.beginRow();
    this.putMarkup(ROW_END);
    this.row++;
    this.name = -1;
    this.column = 0;
  }

  protected beginRow(attributes?: string): void {
    this.putMarkup(ROW_START);
    this.name = this.length;
    this.putScaled(this.row, 0);
    this.nameEnd = this.length;
    if (attributes === undefined) this.putMarkup(TAG_END);
    else this.putText(`" ${attributes}>`);
  }

  /** `cell` is what follows the cell's address. */
  protected put(cell: string): void {
    this.beginCell(undefined);
    this.putText(cell);
  }

  private beginCell(start: Prepared | undefined): void {
    if (this.name < 0) this.beginRow();
    this.putMarkup(this.cellStarts[this.column++] as Prepared);
    this.putBytes(this.out, this.name, this.nameEnd);
    if (start) this.putMarkup(start);
  }

  private putMarkup({ view, length }: Prepared): void {
    this.putView(view, 0, length);
  }

  private serialIn(source: Buffer, start: number, end: number): number {
    if (end - start !== 10 || source[start + 4] !== DASH || source[start + 7] !== DASH) return 0;
    let key = 0;
    for (let at = start; at < end; at++) {
      if (at === start + 4 || at === start + 7) continue;
      const digit = (source[at] as number) - ZERO;
      if (digit < 0 || digit > 9) return 0;
      key = 10 * key + digit;
    }
    let serial = this.serials.get(key);
    if (serial !== undefined) return serial;
    if (this.serials.size === DAYS_KEPT) this.serials.clear();
    this.serials.set(key, (serial = daySerial(source.toString('latin1', start, end))));
    return serial;
  }
}

/** 0 for what a workbook cannot store as a date. */
const daySerial = (text: string): number => (isDay(text) && text >= '1900-03-01' ? dayNumber(text) + SERIAL_EPOCH : 0);

function isPlain(source: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (PLAIN[source[at] as number] === 0) return false;
  return source[start] !== SPACE && source[end - 1] !== SPACE;
}

/** The count of decimals in a short figure with no sign, or -1 for any other text. */
function decimalsIn(source: Buffer, start: number, end: number): number {
  if (end - start > EXCEL_DIGITS || (source[start] === ZERO && end > start + 1 && source[start + 1] !== POINT))
    return -1;
  let decimals = 0;
  for (let at = start; at < end; at++) {
    if (source[at] === POINT && decimals === 0 && at > start && at < end - 1) decimals = end - at - 1;
    else if (((source[at] as number) - ZERO) >>> 0 > 9) return -1;
  }
  return decimals;
}

export function numberCell(value: string, style: number, formula?: string): string {
  return `" s="${style}">${formula === undefined ? '' : `<f>${formula}</f>`}<v>${value}</v></c>`;
}

export function textCell(text: string, style: number): string {
  const escaped = text
    .replace(/[&<>]/g, (mark) => ENTITIES[mark] ?? mark)
    .replace(UNWRITABLE, (code) => `_x${code.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
  const space = /^\s|\n|\s$/.test(text) ? ' xml:space="preserve"' : '';
  return `" s="${style}" t="inlineStr"><is><t${space}>${escaped}</t></is></c>`;
}

/** A figure with more digits than a spreadsheet keeps is stored as text, so that it stays exact. */
function fitsNumber(text: string): boolean {
  if (text.length <= EXCEL_DIGITS) return NUMBER.test(text);
  return (
    NUMBER.test(text) && countDecimals(text) <= MAX_DECIMALS && text.replace(/^[-0.]+|\./g, '').length <= EXCEL_DIGITS
  );
}

export function columnLetters(place: number): string {
  return (place < 26 ? '' : columnLetters(Math.floor(place / 26) - 1)) + String.fromCharCode(65 + (place % 26));
}

export function tooManyRows(): RatebookError {
  return tooLarge(`${LIMITS.worksheetRows.toLocaleString('en-US')} rows`);
}

function tooLarge(limit: string): RatebookError {
  return new RatebookError('too-large', `An xlsx sheet holds at most ${limit}. Write CSV instead.`);
}
