import { Zip } from 'fflate';
import { dayNumber, isDay } from '../../../../events/values/calendar';
import { RatebookError } from '../../../../events/values/error';
import { decimalsOf, MAX_DECIMALS } from '../../../../events/values/figure';
import { SERIAL_EPOCH } from '../../../../events/values/written-day';
import { scaledText } from '../byte-writer';
import type { Column, Encoder } from '../encoder';
import { LIMITS, SHEET_DIGITS } from '../limits';
import { PackedPart } from './packed-part';
import { fixedParts, sheetEnd, sheetPath, sheetStart, STYLES, WORKED_STYLES } from './parts';

/** No leading zero, which marks a code. */
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const FLUSH_AT = 64 * 1024;
const CELLS_KEPT = 2000;
const COLUMNS_KEPT = 30;
const LONGEST_KEPT = 300;
// XML can't hold these, so a workbook spells them `_x0001_`.
const UNWRITABLE = /[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** A cell of a sheet that is laid out for reading. A formula is the program's own, and never holds a user's text. */
export type WorkedCell = { readonly bold?: boolean } & (
  | { readonly text: string; readonly right?: boolean }
  | { readonly figure: string; readonly formula?: string; readonly decimals?: number }
);

/** Streams one sheet after another. Text is stored as text, so nothing in it can run as a formula. */
export class XlsxEncoder implements Encoder {
  private packed: Uint8Array[] = [];
  private readonly zip = new Zip((error, bytes) => {
    if (error) throw error;
    this.packed.push(bytes);
  });
  private sheet!: PackedPart;
  private sheets = 0;
  private above = 0;
  private columns: readonly Column[] = [];
  private letters: readonly string[] = [];
  /** For each column, the XML of the cells that it has had lately: dates and codes repeat. */
  private known: readonly Map<string, string>[] = [];
  private xml = '';
  private cells = '';
  private rowName = '1';
  private row = 1;
  private column = 0;

  /** `columns` are the first sheet's. Each later one of `names` is begun by `nextSheet`. */
  constructor(columns: readonly Column[], names: readonly string[] = ['ratebook'], heading?: readonly string[]) {
    for (const [path, content] of Object.entries(fixedParts(names, heading?.length)))
      this.addPart(path).push(content, true);
    this.nextSheet(columns, heading);
  }

  /** The lines of `heading` stand above the columns' titles. */
  nextSheet(columns: readonly Column[], heading: readonly string[] = []): void {
    if (columns.length > LIMITS.sheetColumns) throw tooLarge(`${LIMITS.sheetColumns} columns`);
    if (this.sheets > 0) this.sheet.push(this.xml + sheetEnd(this.above), true);
    this.sheet = this.addPart(sheetPath(this.sheets++));
    this.columns = columns;
    this.above = heading.length;
    this.rowName = String((this.row = 1));
    this.letters = columns.map((_, place) => lettersOf(place));
    this.known = columns.slice(0, COLUMNS_KEPT).map(() => new Map<string, string>());
    this.xml = sheetStart(
      columns.map(({ title, width }) => width ?? Math.min(40, Math.max(13, title.length + 3))),
      this.above,
    );
    heading.forEach((line, at) => {
      this.put(textCell(line, at === 0 ? WORKED_STYLES.heading : STYLES.text));
      this.endRow();
    });
    for (const { title } of columns) this.put(textCell(title, this.above > 0 ? WORKED_STYLES.title : STYLES.title));
    this.endRow();
  }

  text(text: string): void {
    const type = this.columns[this.column]?.type;
    if (text === '') this.column++;
    else if (type === 'figure' && fitsNumber(text)) this.put(numberCell(text, STYLES.figure + decimalsOf(text)));
    else this.put(this.known[this.column]?.get(text) ?? this.learn(text, type === 'day'));
  }

  /** A formula's value is stored with it, for a reader that does not recalculate. */
  worked(cell: WorkedCell): void {
    if ('text' in cell) {
      if (cell.text === '') this.column++;
      else this.put(textCell(cell.text, cell.right ? WORKED_STYLES.right : cell.bold ? STYLES.title : STYLES.text));
      return;
    }
    const { figure, formula, decimals = decimalsOf(figure), bold } = cell;
    const style = WORKED_STYLES.figure + Math.min(decimals, MAX_DECIMALS) + (bold ? MAX_DECIMALS + 1 : 0);
    this.put(numberCell(figure, style, formula));
  }

  bytes(source: Buffer, start: number, end: number): void {
    this.text(source.toString('utf8', start, end));
  }

  scaled(digits: number, decimals: number): void {
    this.text(scaledText(digits, decimals));
  }

  endRow(): void {
    if (this.row > LIMITS.sheetRows) throw tooManyRows();
    // Titles wrap, and not every program makes room for that by itself.
    const height = this.above > 0 && this.row === this.above + 1 ? ' ht="60" customHeight="1"' : '';
    this.xml += `<row r="${this.rowName}"${height}>${this.cells}</row>`;
    this.rowName = String(++this.row);
    this.cells = '';
    this.column = 0;
    if (this.xml.length < FLUSH_AT) return;
    this.sheet.push(this.xml);
    this.xml = '';
  }

  take(): Uint8Array {
    return Buffer.concat(this.packed.splice(0));
  }

  finish(): Uint8Array {
    this.sheet.push(this.xml + sheetEnd(this.above), true);
    this.zip.end();
    return this.take();
  }

  private addPart(path: string): PackedPart {
    const part = new PackedPart(path);
    this.zip.add(part);
    return part;
  }

  private learn(text: string, mayBeDay: boolean): string {
    const isDate = mayBeDay && isDay(text) && text >= '1900-03-01';
    const cell = isDate ? numberCell(String(dayNumber(text) + SERIAL_EPOCH), STYLES.day) : textCell(text, STYLES.text);
    const known = this.known[this.column];
    if (known?.size === CELLS_KEPT) known.clear();
    if (text.length <= LONGEST_KEPT) known?.set(text, cell);
    return cell;
  }

  /** `cell` is what follows the cell's address. */
  private put(cell: string): void {
    this.cells += `<c r="${this.letters[this.column++] ?? ''}${this.rowName}${cell}`;
  }
}

function numberCell(value: string, style: number, formula?: string): string {
  return `" s="${style}">${formula === undefined ? '' : `<f>${formula}</f>`}<v>${value}</v></c>`;
}

function textCell(text: string, style: number): string {
  const escaped = text
    .replace(/[&<>]/g, (mark) => ENTITIES[mark] ?? mark)
    .replace(UNWRITABLE, (code) => `_x${code.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
  const space = /^\s|\n|\s$/.test(text) ? ' xml:space="preserve"' : '';
  return `" s="${style}" t="inlineStr"><is><t${space}>${escaped}</t></is></c>`;
}

/** A figure with more digits than a spreadsheet keeps is stored as text, so that it stays exact. */
function fitsNumber(text: string): boolean {
  if (text.length <= SHEET_DIGITS) return NUMBER.test(text);
  return (
    NUMBER.test(text) && decimalsOf(text) <= MAX_DECIMALS && text.replace(/^[-0.]+|\./g, '').length <= SHEET_DIGITS
  );
}

export function lettersOf(place: number): string {
  return (place < 26 ? '' : lettersOf(Math.floor(place / 26) - 1)) + String.fromCharCode(65 + (place % 26));
}

export function tooManyRows(): RatebookError {
  return tooLarge(`${LIMITS.sheetRows.toLocaleString('en-US')} rows`);
}

function tooLarge(limit: string): RatebookError {
  return new RatebookError('too-large', `An xlsx sheet holds at most ${limit}. Write CSV instead.`);
}
