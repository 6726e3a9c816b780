export const TABLE_FORMATS = ['csv', 'xlsx', 'jsonl'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface Column {
  readonly title: string;
  /** How a workbook stores the cells. A cell that is no figure or no date is stored as text. Default: `text`. */
  readonly type?: 'text' | 'figure' | 'day';
  /** In a workbook, in characters. By default it fits the title. */
  readonly width?: number;
}

/** Turns rows into a file's bytes, a cell at a time. Every row has a cell for each column. */
export interface Encoder {
  text(text: string): void;
  /** A cell from its UTF-8 bytes. */
  bytes(source: Buffer, start: number, end: number): void;
  /** A figure from a safe integer, of whose digits `decimals` come after the point. */
  scaled(digits: number, decimals: number): void;
  endRow(): void;
  /** The bytes since the last call. They may be overwritten by the next cell. */
  take(): Uint8Array;
  /** The last of the bytes. */
  finish(): Uint8Array;
}
