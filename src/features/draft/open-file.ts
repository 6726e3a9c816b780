import { RatebookError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { describeSize, fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import { decodeText } from '../../tables/decode-text';
import { readTable, type Table } from '../../tables/read-table';
import type { SourceLine } from './answer';
import { findLayout, HEADER, type Layout } from './grid/layout';
import { readGrid } from './grid/read-grid';
import { DRAFT_LIMITS } from './limits';
import type { DraftOptions } from './options';
import { Precedent } from './precedent';
import type { Reading } from './price';
import { splitLines, textLines } from './sheets/lines';
import { readSheets } from './sheets/read-sheets';
import { readUrdb } from './urdb';

/** A file that has been opened, and can be read beside any book. */
export interface OpenFile {
  /** The titles of a table's columns. */
  readonly columns?: readonly string[];
  readonly source: readonly SourceLine[];
  read(precedent: Precedent): Reading;
}

/** Faults of a file that has a table's header, or is not text at all. */
const SURELY_NO_SHEETS = ['repeated-column', 'bad-row', 'unknown-format', 'empty-file'];
const SCHEDULE = /^(?:[^\S\r\n]|[#*]){0,200}(?:rate\s+)?schedule\s+\S/im;
const STARTS_AS_TABLE = /^\W*(?:effective|date|month|period|rate)\w*"?[,;]\S/i;

async function openPdf(bytes: Buffer, name: string, given: DraftOptions): Promise<OpenFile> {
  const { readings, pagesWithoutText } = await (await import('./sheets/pdf')).readPdf(bytes, name);
  const score = ({ prices, problems }: Reading): number =>
    prices.reduce((sum, { doubt }) => sum + (doubt ? -1 : 1), -problems.length);
  const { lines } = readings
    .map((inOrder) => ({ lines: inOrder, score: score(readSheets(inOrder, new Precedent(new Book('')), given)) }))
    .reduce((first, other) => (other.score > first.score ? other : first));
  const blank = `No text, as when scanned or blank, is on page ${pagesWithoutText.slice(0, 40).join(', ')}.`;
  return {
    source: lines.map(({ text, place }) => ({ line: place.line, page: place.page ?? null, text })),
    read(precedent) {
      const reading = readSheets(lines, precedent, given);
      return pagesWithoutText.length > 0 ? { ...reading, notes: [blank, ...reading.notes] } : reading;
    },
  };
}

/** A sheet's text may have a table in it. A table of rates has two columns or more, and no price above its rows. */
function isPlainlyTable(
  { header, preamble, rows }: Table<string>,
  layout: Layout,
  text: string,
  given: DraftOptions,
): boolean {
  if (header.length < 2 || rows.length === 0) return false;
  if ([...preamble.flat(), ...header].some((cell) => /\$ ?\.?\d|\d ?¢/.test(cell))) return false;
  if (layout.figures.some(({ start }) => start) || (layout.at.effective >= 0 && layout.figures.length > 0)) return true;
  const isLabelled = layout.figures.length > 0 && Object.values(layout.at).some((place) => place >= 0);
  return isLabelled && !SCHEDULE.test(text) && (layout.isByColumn || !/[\t|]/.test(text) || given.class !== undefined);
}

function openGrid(table: Table<string>, layout: Layout, given: DraftOptions): OpenFile {
  const { name, header, rows } = table;
  for (const [count, limit, noun] of [
    [rows.length, DRAFT_LIMITS.tableRows, 'rows'],
    [header.length, DRAFT_LIMITS.tableColumns, 'columns'],
    [new Set(rows.map((row) => row.text(layout.at.class))).size, DRAFT_LIMITS.classes, 'classes'],
    [rows.length * layout.figures.length, DRAFT_LIMITS.tableCells, 'figures'],
  ] as const) {
    if (count > limit)
      throw fileFault('too-large', name, undefined, `the table is past the limit of ${limit} ${noun}.`);
  }
  const source = rows.map((row) => ({
    line: row.line,
    page: null,
    text: header.map((_, at) => row.text(at)).join('\t'),
  }));
  return { columns: header, source, read: (precedent) => readGrid(table, layout, precedent, given) };
}

/** Tells a table from tariff sheets by the content, never by the name. */
export async function openFile(file: GivenFile, given: DraftOptions): Promise<OpenFile> {
  const { name } = file;
  const bytes = await file.bytes(DRAFT_LIMITS.fileBytes);
  if (bytes.subarray(0, 1024).includes('%PDF-')) return openPdf(bytes, name, given);
  const isWorkbook = bytes.subarray(0, 2).includes('PK');
  const text = isWorkbook ? '' : decodeText(bytes.subarray(0, DRAFT_LIMITS.textBytes));
  const source = (): SourceLine[] => splitLines(text).map((each, at) => ({ line: at + 1, page: null, text: each }));
  const isJson = /^\s*(?:\[\s*)?\{\s*"|"energyratestructure"/.test(text);
  // A workbook's sheet that has a class and a charge is taken before any other.
  for (const required of isJson ? [] : ([['class', 'charge'], []] as const)) {
    const isSure = required.length > 0 || isWorkbook;
    const table = await readTable(bytes, { ...given, name, columns: HEADER, required, keepsTotals: true }).catch(
      (error: unknown) => {
        if (!(error instanceof RatebookError)) throw error;
        const isFault = (isSure || STARTS_AS_TABLE.test(text)) && SURELY_NO_SHEETS.includes(error.code);
        if (isFault || (isWorkbook && error.code !== 'missing-column')) throw error;
      },
    );
    if (table?.rows.length === 0 && STARTS_AS_TABLE.test(text))
      throw fileFault('empty-file', name, undefined, 'the table has a header and no rows.');
    const layout = table && findLayout(table, given.ignore);
    if (table && layout && (isSure || isPlainlyTable(table, layout, text, given)))
      return openGrid(table, layout, given);
  }
  const limit = `the text is past the limit of ${describeSize(DRAFT_LIMITS.textBytes)}.`;
  if (bytes.length > DRAFT_LIMITS.textBytes) throw fileFault('too-large', name, undefined, limit);
  if (isJson) return { columns: [], source: source(), read: () => readUrdb(text, name, given) };
  const lines = textLines(text);
  return { source: source(), read: (precedent) => readSheets(lines, precedent, given) };
}
