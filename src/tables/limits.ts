const KB = 1024;
const MB = KB * KB;

/** What a file may hold. `docs/tables.md` states each one. */
export const LIMITS = {
  cellBytes: 32 * KB,
  rowBytes: 256 * KB,
  rowsAboveHeader: 100,
  /** A table that is read into memory whole. */
  smallTableBytes: 16 * MB,
  smallTableRows: 200_000,
  workbookBytes: 64 * MB,
  unpackedBytes: 512 * MB,
  /** Real worksheets pack to about a tenth of their size. */
  unpackedRatio: 100,
  sharedTextBytes: 48 * MB,
  worksheetRows: 1_048_576,
  worksheetColumns: 16_384,
} as const;

/** All that a spreadsheet keeps of a number. Further digits in the file are the noise of its binary form. */
export const EXCEL_DIGITS = 15;
