import { ByteWriter } from './byte-writer';
import { PADDING, type Prepared, putCopy, putDigits } from './bytes';
import type { Column, Encoder } from './encoder';

const COMMA = 44;
const LF = 10;
const QUOTE = 34;

const FORMULA = /^(\s*[-=+@＝＋－＠]|[\t\r])/;
const AMOUNT = /^-\$?[\d.,]*\d$/;
// A semicolon or tab is quoted too: some spreadsheets split on it, and would find a formula after it.
const NEEDS_QUOTES = /[",;\t\r\n]/;

const QUOTES_WILL_DO = 2;
/** 1 for a byte that needs more than quotes around its cell. */
const AWKWARD = new Uint8Array(256).map((_, byte) =>
  byte === QUOTE ? 1 : NEEDS_QUOTES.test(String.fromCharCode(byte)) ? QUOTES_WILL_DO : 0,
);
const AWKWARD_START = new Uint8Array(256).map((_, byte) =>
  Number(byte <= 32 || byte > 127 || FORMULA.test(String.fromCharCode(byte))),
);

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. A negative amount stays a number. */
export function csvCell(text: string): string {
  const safe = FORMULA.test(text) && !AMOUNT.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Each cell is followed by a comma, and a row's last comma becomes its line end. */
export class CsvEncoder extends ByteWriter implements Encoder {
  constructor(columns: readonly Column[]) {
    super();
    for (const { title } of columns) this.text(title);
    this.endRow();
  }

  text(text: string): void {
    if (text === '') this.reserve(1);
    else this.putText(csvCell(text));
    this.out[this.length++] = COMMA;
  }

  bytes(source: Buffer, start: number, end: number): void {
    this.reserve(end - start + 3);
    const { out } = this;
    let to = this.length;
    let awkward = start < end ? (AWKWARD_START[source[start] as number] as number) : 0;
    for (let at = start; at < end; at++) awkward |= AWKWARD[(out[to++] = source[at] as number)] as number;
    if (awkward === QUOTES_WILL_DO) {
      to = this.length;
      out[to++] = QUOTE;
      for (let at = start; at < end; at++) out[to++] = source[at] as number;
      out[to++] = QUOTE;
    } else if (awkward !== 0) {
      this.text(source.toString('utf8', start, end));
      return;
    }
    out[to++] = COMMA;
    this.length = to;
  }

  scaled(digits: number, decimals: number): void {
    this.putScaled(digits, decimals);
    this.out[this.length++] = COMMA;
  }

  /** Cells that are CSV already, with the commas between them. */
  written(source: DataView, start: number, end: number): void {
    this.putView(source, start, end);
    this.out[this.length++] = COMMA;
  }

  /** `written`, an amount in cents that `isShort`, `written` again and `endRow`, in one step. */
  row(source: DataView, start: number, end: number, cents: number, last: Prepared): void {
    this.reserve(end - start + last.length + 2 * PADDING);
    const { view } = this;
    let at = putCopy(view, this.length, source, start, end);
    view.setUint8(at, COMMA);
    at = putDigits(view, at + 1, cents, 2);
    view.setUint8(at, COMMA);
    at = putCopy(view, at + 1, last.view, 0, last.length);
    view.setUint8(at, LF);
    this.length = at + 1;
  }

  endRow(): void {
    this.out[this.length - 1] = LF;
  }
}
