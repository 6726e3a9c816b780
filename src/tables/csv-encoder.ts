import { ByteWriter, textOf } from './byte-writer';
import type { Column, Encoder } from './encoder';

const COMMA = 44;
const LF = 10;

const FORMULA = /^(\s*[-=+@＝＋－＠]|[\t\r])/;
const AMOUNT = /^-\$?[\d.,]*\d$/;
// A semicolon or tab is quoted too: some spreadsheets split on it, and would find a formula after it.
const NEEDS_QUOTES = /[",;\t\r\n]/;

const AWKWARD = new Uint8Array(256).map((_, byte) => Number(NEEDS_QUOTES.test(String.fromCharCode(byte))));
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

  bytes(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start + 1);
    const { out } = this;
    let to = this.length;
    let awkward = start < end ? (AWKWARD_START[source[start] as number] as number) : 0;
    for (let at = start; at < end; at++) awkward |= AWKWARD[(out[to++] = source[at] as number)] as number;
    if (awkward !== 0) {
      this.text(textOf(source, start, end));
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
    this.reserve(end - start + 1);
    const { view } = this;
    let to = this.length;
    let at = start;
    for (; at + 4 <= end; at += 4, to += 4) view.setInt32(to, source.getInt32(at, true), true);
    while (at < end) view.setUint8(to++, source.getUint8(at++));
    view.setUint8(to++, COMMA);
    this.length = to;
  }

  endRow(): void {
    this.out[this.length - 1] = LF;
  }
}
