import { RatebookError } from '../../../events/values/error';
import { decodeText } from '../../platform/tables/decode-text';
import { fileFault } from '../../platform/tables/file-error';
import { GivenFile } from '../../platform/tables/given-file';
import { describeSize } from '../../platform/tables/limits';
import { readTable, type Table } from '../../platform/tables/read-table';
import { FileSettings } from '../../platform/tables/settings';
import { RATE_COLUMNS, type RateColumn } from '../rates';
import { DRAFT_LIMITS } from './limits';
import type { Precedent } from './precedent';
import type { Heading, Reading } from './reading';
import { linesOfText } from './sheets/lines';
import { readSheets } from './sheets/read-sheets';
import { readRateTable } from './table/read-rate-table';

/** A file that has been opened, and can be read in the names of any book. */
export interface OpenFile {
  readonly isTable: boolean;
  read(precedent: Precedent, given: Partial<Heading>): Reading;
}

function tooLarge(name: string, what: string, limit: string): RatebookError {
  return fileFault('too-large', name, undefined, `the ${what} is past the limit of ${limit}.`);
}

async function openPdf(bytes: Buffer, name: string): Promise<OpenFile> {
  const { readings, pagesWithoutText } = await (await import('./sheets/pdf')).readPdf(bytes, name);
  const read: OpenFile['read'] = (precedent, given) => {
    const score = ({ rows, unread }: Reading): number => rows.length - unread.length;
    const best = readings
      .map((lines) => readSheets(lines, precedent, given))
      .reduce((first, other) => (score(other) > score(first) ? other : first));
    const blank = `No text, as when scanned or blank, is on page ${pagesWithoutText.slice(0, 40).join(', ')}.`;
    return pagesWithoutText.length > 0 ? { ...best, notes: [blank, ...best.notes] } : best;
  };
  return { isTable: false, read };
}

function checkSize({ name, header, rows }: Table<RateColumn>): void {
  const classes = new Set(rows.map((row) => row.text('class')).filter(Boolean));
  for (const [count, limit, noun] of [
    [rows.length, DRAFT_LIMITS.tableRows, 'rows'],
    [header.length, DRAFT_LIMITS.tableColumns, 'columns'],
    [classes.size, DRAFT_LIMITS.classes, 'classes'],
  ] as const) {
    if (count > limit) throw tooLarge(name, 'table', `${limit} ${noun}`);
  }
}

/** Faults of a file that has a table's header, or is not text at all. */
const SURELY_NO_SHEETS = ['repeated-column', 'bad-row', 'unknown-format'];

/** Tells a rate table from tariff sheets by the content, never by the name. */
export async function openFile(file: GivenFile, { sheet, dateOrder, decimal }: FileSettings): Promise<OpenFile> {
  const { name } = file;
  const bytes = await file.bytes(DRAFT_LIMITS.fileBytes);
  if (bytes.subarray(0, 1024).includes('%PDF-')) return openPdf(bytes, name);
  let table: Table<RateColumn>;
  try {
    table = await readTable(bytes, {
      columns: RATE_COLUMNS,
      required: ['class', 'charge'],
      name,
      sheet,
      dateOrder,
      decimal,
    });
  } catch (error) {
    if (
      !(error instanceof RatebookError) ||
      SURELY_NO_SHEETS.includes(error.code) ||
      bytes.subarray(0, 2).includes('PK')
    )
      throw error;
    const text = decodeText(bytes.subarray(0, DRAFT_LIMITS.textBytes));
    if (!/^(?:[^\S\r\n]|[#*]){0,200}(?:rate\s+)?schedule\s+\S/im.test(text)) throw error;
    if (bytes.length > DRAFT_LIMITS.textBytes) throw tooLarge(name, 'text', describeSize(DRAFT_LIMITS.textBytes));
    const lines = linesOfText(text);
    return { isTable: false, read: (precedent, given) => readSheets(lines, precedent, given) };
  }
  checkSize(table);
  return { isTable: true, read: (precedent, given) => readRateTable(table, precedent, given) };
}
