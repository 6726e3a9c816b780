import { Zip, ZipDeflate } from 'fflate';
import { dayNumber, isDay } from '../../../events/calendar';
import { RatebookError } from '../../../events/error';
import { decimalsOf, MAX_DECIMALS } from '../../../events/figure';
import { scaledText, textOf } from '../byte-writer';
import { SERIAL_EPOCH } from '../cell-day';
import type { Column, Encoder } from '../encoder';
import { LIMITS, SHEET_DIGITS } from '../limits';
import { FIXED_PARTS, SHEET_END, SHEET_PATH, sheetStart, STYLES } from './parts';

/** No leading zero, which marks a code. */
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const FLUSH_AT = 256 * 1024;
// XML can't hold these, so a workbook spells them `_x0001_`.
const UNWRITABLE = /[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Streams one sheet. Text is stored as text, so nothing in it can run as a formula. */
export class XlsxEncoder implements Encoder {
  private packed: Uint8Array[] = [];
  private readonly zip = new Zip((error, bytes) => {
    if (error) throw error;
    this.packed.push(bytes);
  });
  private readonly sheet: ZipDeflate;
  private readonly letters: readonly string[];
  private xml: string;
  private cells = '';
  private row = 1;
  private column = 0;

  constructor(private readonly columns: readonly Column[]) {
    if (columns.length > LIMITS.sheetColumns) throw tooLarge(`${LIMITS.sheetColumns} columns`);
    for (const [path, content] of Object.entries(FIXED_PARTS)) this.addPart(path).push(Buffer.from(content), true);
    this.sheet = this.addPart(SHEET_PATH);
    this.letters = columns.map((_, place) => lettersOf(place));
    this.xml = sheetStart(columns.map(({ title }) => Math.min(40, Math.max(13, title.length + 3))));
    for (const { title } of columns) this.putText(title, STYLES.title);
    this.endRow();
  }

  text(text: string): void {
    const type = this.columns[this.column]?.type;
    if (text === '') this.column++;
    else if (type === 'figure' && fitsNumber(text)) this.putNumber(text, STYLES.figure + decimalsOf(text));
    else if (type === 'day' && isDay(text) && text >= '1900-03-01')
      this.putNumber(String(dayNumber(text) + SERIAL_EPOCH), STYLES.day);
    else this.putText(text, STYLES.text);
  }

  bytes(source: Uint8Array, start: number, end: number): void {
    this.text(textOf(source, start, end));
  }

  scaled(digits: number, decimals: number): void {
    this.text(scaledText(digits, decimals));
  }

  endRow(): void {
    if (this.row > LIMITS.sheetRows) throw tooManyRows();
    this.xml += `<row r="${this.row++}">${this.cells}</row>`;
    this.cells = '';
    this.column = 0;
    if (this.xml.length < FLUSH_AT) return;
    this.sheet.push(Buffer.from(this.xml));
    this.xml = '';
  }

  take(): Uint8Array {
    return Buffer.concat(this.packed.splice(0));
  }

  finish(): Uint8Array {
    this.sheet.push(Buffer.from(this.xml + SHEET_END), true);
    this.zip.end();
    return this.take();
  }

  private addPart(path: string): ZipDeflate {
    const part = new ZipDeflate(path, { level: 1 });
    // A fixed date, so that the same table gives the same bytes.
    part.mtime = new Date(2000, 0, 1);
    this.zip.add(part);
    return part;
  }

  private putNumber(value: string, style: number): void {
    this.cells += `<c r="${this.letters[this.column++] ?? ''}${this.row}" s="${style}"><v>${value}</v></c>`;
  }

  private putText(text: string, style: number): void {
    const escaped = text
      .replace(/[&<>]/g, (mark) => ENTITIES[mark] ?? mark)
      .replace(UNWRITABLE, (code) => `_x${code.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
    const space = /^\s|\n|\s$/.test(text) ? ' xml:space="preserve"' : '';
    this.cells += `<c r="${this.letters[this.column++] ?? ''}${this.row}" s="${style}" t="inlineStr"><is><t${space}>${escaped}</t></is></c>`;
  }
}

/** A figure with more digits than a spreadsheet keeps is stored as text, so that it stays exact. */
function fitsNumber(text: string): boolean {
  return (
    NUMBER.test(text) && decimalsOf(text) <= MAX_DECIMALS && text.replace(/^[-0.]+|\./g, '').length <= SHEET_DIGITS
  );
}

function lettersOf(place: number): string {
  return (place < 26 ? '' : lettersOf(Math.floor(place / 26) - 1)) + String.fromCharCode(65 + (place % 26));
}

export function tooManyRows(): RatebookError {
  return tooLarge(`${LIMITS.sheetRows.toLocaleString('en-US')} rows`);
}

function tooLarge(limit: string): RatebookError {
  return new RatebookError('too-large', `An xlsx sheet holds at most ${limit}. Write CSV instead.`);
}
