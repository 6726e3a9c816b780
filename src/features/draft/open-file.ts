import { RatebookError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { pastLimit } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import { decodeText } from '../../tables/decode-text';
import { readTable } from '../../tables/read-table';
import { type Grid, HEADER, toGrid } from './grid/columns';
import { readGrid } from './grid/read-grid';
import { checkLimit, DRAFT_LIMITS } from './limits';
import { type Given, refuse } from './options';
import { Precedent } from './precedent';
import { readUrdb } from './read-urdb';
import type { Reading } from './reading';
import { type Line, tidyLines } from './sheets/lines';
import { readSheets } from './sheets/read-sheets';

/** A file that has been opened, and can be read beside any book. */
export interface OpenFile {
  /** The titles of a table's columns. */
  readonly columns?: readonly string[];
  readonly source: readonly Line[];
  read(precedent: Precedent): Reading;
}

/** Faults of a file that has a table's header, or is not text at all. */
const SURELY_NO_SHEETS = ['repeated-column', 'bad-row', 'unknown-format', 'empty-file'];
const SCHEDULE = /^(?:[^\S\r\n]|[#*]){0,200}(?:rate\s+)?schedule\s+\S/im;
const STARTS_AS_TABLE = /^\W*(?:effective|date|month|period|rate)[a-z_ ]*"?[,;]\S/i;

async function openPdf(bytes: Buffer, given: Given): Promise<OpenFile> {
  const { linesOfRuns, readPdfPages } = await import('../../platform/pdf/pdf-text');
  const pages = await readPdfPages(bytes, given.name, DRAFT_LIMITS);
  const pagesWithoutText = pages.flatMap((runs, index) => (runs.length === 0 ? index + 1 : []));
  const scanned = 'the PDF has no text, as when it is scanned. Run it through OCR, or type its rates into a table.';
  if (pagesWithoutText.length === pages.length) throw refuse(given, 'no-text', scanned);
  const score = ({ prices, problems }: Reading): number =>
    prices.reduce((sum, { doubt }) => sum + (doubt ? -1 : 1), -problems.length);
  // The order of drawing keeps a cell's words together, but some programs draw a table by columns.
  const { lines } = [pages, pages.map((runs) => runs.toSorted((a, b) => b.y - a.y))]
    .map((all) =>
      all.flatMap((runs, at) => linesOfRuns(runs).map((text) => ({ text, place: { line: 0, page: at + 1 } }))),
    )
    .map((raw) => tidyLines(raw).map((line, at) => ({ ...line, place: { ...line.place, line: at + 1 } })))
    .map((inOrder) => ({ lines: inOrder, score: score(readSheets(inOrder, new Precedent(new Book('')), given)) }))
    .reduce((first, other) => (other.score > first.score ? other : first));
  const blank = `No text, as when scanned or blank, is on page ${pagesWithoutText.slice(0, 40).join(', ')}.`;
  return {
    source: lines,
    read(precedent) {
      const parsed = readSheets(lines, precedent, given);
      return pagesWithoutText.length > 0 ? { ...parsed, notes: [blank, ...parsed.notes] } : parsed;
    },
  };
}

/** A sheet's text may have a table in it. A table of rates has two columns or more, and no price above its rows. */
function isPlainlyTable(grid: Grid, text: string, given: Given): boolean {
  const { header, preamble, rows, at, figures, isByColumn } = grid;
  if (header.length < 2 || rows.length === 0 || figures.length === 0) return false;
  if ([...preamble.flat(), ...header].some((cell) => /\$ ?\.?\d|\d ?¢/.test(cell))) return false;
  if (figures.some(({ start }) => start) || at.effective >= 0) return true;
  const isLabelled = Object.values(at).some((place) => place >= 0);
  return isLabelled && !SCHEDULE.test(text) && (isByColumn || !/[\t|]/.test(text) || given.class !== undefined);
}

function openGrid(grid: Grid, given: Given): OpenFile {
  const { name, header, rows, at, figures } = grid;
  checkLimit(name, 'the table', new Set(rows.map((row) => row.text(at.class))).size, 'classes');
  checkLimit(name, 'the table', rows.length * figures.length, 'figures');
  const inTabs = (row: Grid['rows'][number]): string => header.map((_, place) => row.text(place)).join('\t');
  const source = rows.map((row) => ({ text: inTabs(row), place: { line: row.line } }));
  const reading = readGrid(grid, given);
  return { columns: header, source, read: () => reading };
}

/** Tells a table from tariff sheets by the content, never by the name. */
export async function openFile(file: GivenFile, given: Given): Promise<OpenFile> {
  const bytes = await file.bytes(DRAFT_LIMITS.fileBytes);
  if (bytes.subarray(0, 1024).includes('%PDF-')) return openPdf(bytes, given);
  const isWorkbook = bytes.subarray(0, 2).includes('PK');
  const text = isWorkbook ? '' : decodeText(bytes.subarray(0, DRAFT_LIMITS.textBytes), given.name);
  const isJson = /^\s*(?:\[\s*)?\{\s*"|"energyratestructure"/.test(text);
  // A workbook's sheet that has a class and a charge is taken before any other.
  for (const required of isJson ? [] : ([['class', 'charge'], []] as const)) {
    const isSure = required.length > 0 || isWorkbook;
    const table = await readTable(bytes, { ...given, columns: HEADER, required, keepsTotals: true }).catch(
      (error: unknown) => {
        if (!(error instanceof RatebookError)) throw error;
        const isFault = (isSure || STARTS_AS_TABLE.test(text)) && SURELY_NO_SHEETS.includes(error.code);
        if (isFault || (isWorkbook && error.code !== 'missing-column')) throw error;
      },
    );
    if (table?.rows.length === 0 && STARTS_AS_TABLE.test(text))
      throw refuse(given, 'empty-file', 'the table has a header and no rows.');
    const grid = table && toGrid(table, given.ignore);
    if (grid && (isSure || isPlainlyTable(grid, text, given))) return openGrid(grid, given);
  }
  if (bytes.length > DRAFT_LIMITS.textBytes)
    throw pastLimit(given.name, undefined, 'the text', DRAFT_LIMITS.textBytes, 'bytes');
  const source = text.split(/\r\n|\r|\n/).map((each, at) => ({ text: each, place: { line: at + 1 } }));
  if (isJson) return { columns: [], source, read: () => readUrdb(text, given) };
  const lines = tidyLines(source);
  return { source, read: (precedent) => readSheets(lines, precedent, given) };
}
