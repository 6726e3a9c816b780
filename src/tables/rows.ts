import { PADDING, toView } from './bytes';

/**
 * A run of rows as UTF-8 bytes and the bounds of their cells, so that a large file is read without making a string
 * for each cell. `PADDING` bytes follow the last cell, and blank rows are left out. The reader overwrites the object
 * with the next run, so `copy` one that must last.
 */
export class Rows {
  count = 0;
  /** A view of `bytes`. */
  view: DataView;

  constructor(
    public bytes: Buffer = Buffer.alloc(0),
    /** A start and an end for each cell, inside any quotes and spaces. */
    public bounds: Int32Array = new Int32Array(0),
    /** Where each row's cells begin in `bounds`, and where the last row's end. */
    public firsts: Int32Array = new Int32Array(1),
    public lines: Int32Array = new Int32Array(0),
    /** 1 for a row that is already written as we write CSV. */
    public plain: Uint8Array = new Uint8Array(0),
    /** 1 for each cell that a workbook stores as a number, whatever the file's decimal mark. */
    public numbers?: Uint8Array,
  ) {
    this.view = toView(bytes);
  }

  line(row: number): number {
    return this.lines[row] ?? 0;
  }

  width(row: number): number {
    return ((this.firsts[row + 1] ?? 0) - (this.firsts[row] ?? 0)) >> 1;
  }

  /** The width without the empty cells at the end. */
  filledWidth(row: number): number {
    let width = this.width(row);
    while (width > 0 && this.text(row, width - 1) === '') width--;
    return width;
  }

  /** Empty for a column that the row doesn't have. */
  text(row: number, column: number): string {
    if (column < 0 || column >= this.width(row)) return '';
    const at = (this.firsts[row] ?? 0) + 2 * column;
    return this.bytes.toString(undefined, this.bounds[at], this.bounds[at + 1]).trim();
  }

  cells(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.text(row, column));
  }

  isNumber(row: number, column: number): boolean {
    return column < this.width(row) && this.numbers?.[((this.firsts[row] ?? 0) >> 1) + column] === 1;
  }

  /** A lasting copy, from the row `start` on. */
  copy(start = 0): Rows {
    const used = this.firsts[this.count] ?? 0;
    const copy = new Rows(
      Buffer.from(this.bytes.subarray(0, (this.bounds[used - 1] ?? 0) + PADDING)),
      this.bounds.slice(0, used),
      this.firsts.slice(start, this.count + 1),
      this.lines.slice(start, this.count),
      this.plain.slice(start, this.count),
      this.numbers?.slice(0, used >> 1),
    );
    copy.count = this.count - start;
    return copy;
  }
}

export type Batches = AsyncGenerator<Rows, void>;

export interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** Which cells are numbers with a decimal point. */
  readonly numbers?: readonly boolean[];
}

/** Rows from a source that is not separated text. */
export function rowsFrom(records: readonly TextRow[]): Rows {
  const size = records.reduce((sum, { cells }) => sum + cells.length, 0);
  const joined = records.map(({ cells }) => cells.map((text) => `${text}\n`).join('')).join('');
  const rows = new Rows(
    Buffer.from(joined + ' '.repeat(PADDING)),
    new Int32Array(2 * size),
    new Int32Array(records.length + 1),
    Int32Array.from(records, (record) => record.line),
    new Uint8Array(records.length),
    new Uint8Array(size),
  );
  const isAscii = rows.bytes.length === joined.length + PADDING;
  let at = 0;
  let cell = 0;
  for (const record of records) {
    record.cells.forEach((text, column) => {
      if (rows.numbers && record.numbers?.[column]) rows.numbers[cell] = 1;
      rows.bounds[2 * cell] = at;
      at += isAscii ? text.length : Buffer.byteLength(text);
      rows.bounds[2 * cell++ + 1] = at++;
    });
    rows.firsts[++rows.count] = 2 * cell;
  }
  return rows;
}
