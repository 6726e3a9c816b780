import { Book } from '../../../projections/book';
import { decodeText } from '../../tables/decode-text';
import { describeSize, fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import type { Table } from '../../tables/read-table';
import type { FileSettings } from '../../tables/settings';
import { layoutOf } from './history/layout';
import { DRAFT_LIMITS } from './limits';
import type { OpenFile } from './opened';
import { Precedent } from './precedent';
import { type Given, lineOf, type Reading } from './reading';
import { linesOfText, splitLines } from './sheets/lines';
import { readSheets } from './sheets/read-sheets';
import { openTable } from './table/open-table';

async function openPdf(bytes: Buffer, name: string, given: Given): Promise<OpenFile> {
  const { readings, pagesWithoutText } = await (await import('./sheets/pdf')).readPdf(bytes, name);
  const score = ({ rows, unread, listed }: Reading): number => rows.length - unread.length - listed.length;
  const empty = new Precedent(new Book(''));
  const { lines } = readings
    .map((inOrder) => inOrder.map((line, at) => ({ ...line, place: { ...line.place, line: at + 1 } })))
    .map((numbered) => ({ lines: numbered, score: score(readSheets(numbered, empty, given)) }))
    .reduce((first, other) => (other.score > first.score ? other : first));
  const blank = `No text, as when scanned or blank, is on page ${pagesWithoutText.slice(0, 40).join(', ')}.`;
  return {
    isTable: false,
    source: lines.map(({ text, place }) => ({ line: lineOf(place), page: place.number, text })),
    read(precedent, settings) {
      const reading = readSheets(lines, precedent, settings);
      return [pagesWithoutText.length > 0 ? { ...reading, notes: [blank, ...reading.notes] } : reading];
    },
  };
}

const SCHEDULE = /^(?:[^\S\r\n]|[#*]){0,200}(?:rate\s+)?schedule\s+\S/im;

/** A sheet's text may have a table in it. A table of rates has two columns or more, and no price above its header. */
function isPlainlyTable(table: Table<string>, text: string, given: Given): boolean {
  const { header, preamble, rows } = table;
  const isBare =
    header.length > 1 &&
    rows.length > 0 &&
    ![...preamble.flat(), ...header].some((cell) => /\$ ?\.?\d|\d ?¢/.test(cell));
  if (!isBare) return false;
  const { figures = [] } = layoutOf(table) ?? {};
  if (figures.length > 0)
    return !SCHEDULE.test(text) || figures.some(({ dating }) => dating !== 'current' && dating !== 'proposed');
  return !SCHEDULE.test(text) && (!/[\t|]/.test(text) || given.class !== undefined);
}

/** Tells a table from tariff sheets by the content, never by the name. */
export async function openFile(file: GivenFile, settings: FileSettings & Given): Promise<OpenFile> {
  const { name } = file;
  const bytes = await file.bytes(DRAFT_LIMITS.fileBytes);
  if (bytes.subarray(0, 1024).includes('%PDF-')) return openPdf(bytes, name, settings);
  let decoded: string | undefined;
  const text = (): string => (decoded ??= decodeText(bytes.subarray(0, DRAFT_LIMITS.textBytes)));
  const table = await openTable(bytes, { ...settings, name }, (it) => isPlainlyTable(it, text(), settings));
  if (table) return table;
  if (bytes.length > DRAFT_LIMITS.textBytes) {
    throw fileFault(
      'too-large',
      name,
      undefined,
      `the text is past the limit of ${describeSize(DRAFT_LIMITS.textBytes)}.`,
    );
  }
  const lines = linesOfText(text());
  return {
    isTable: false,
    source: splitLines(text()).map((each, at) => ({ line: at + 1, page: null, text: each })),
    read: (precedent, given) => [readSheets(lines, precedent, given)],
  };
}
