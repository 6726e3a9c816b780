import { RatebookError } from '../../../../events/values/error';
import { mention, say } from '../../../../events/values/wording';
import { fileFault } from '../../../platform/file-error';
import { readTable, type Table } from '../../../tables/read-table';
import type { FileSettings } from '../../../tables/settings';
import { RATE_COLUMNS } from '../../rates';
import { HISTORY_COLUMNS, isComparison, layoutOf } from '../history/layout';
import { readHistory } from '../history/read-history';
import { DRAFT_LIMITS } from '../limits';
import type { OpenFile } from '../opened';
import type { Given, SourceLine } from '../reading';
import { readByDate } from './by-date';

/** Faults of a file that has a table's header, or is not text at all. */
const SURELY_NO_SHEETS = ['repeated-column', 'bad-row', 'unknown-format', 'empty-file'];

function checkSize({ name, header, rows }: Table<string>, figures = 0): void {
  const classes = new Set(rows.map((row) => row.text('class')).filter(Boolean));
  for (const [count, limit, noun] of [
    [rows.length, DRAFT_LIMITS.tableRows, 'rows'],
    [header.length, DRAFT_LIMITS.tableColumns, 'columns'],
    [classes.size, DRAFT_LIMITS.classes, 'classes'],
    [rows.length * figures, DRAFT_LIMITS.historyCells, 'figures'],
  ] as const) {
    if (count > limit)
      throw fileFault('too-large', name, undefined, `the table is past the limit of ${limit} ${noun}.`);
  }
}

function opened(table: Table<string>, read: OpenFile['read'], figures?: number): OpenFile {
  checkSize(table, figures);
  const source = table.rows.map((row): SourceLine => {
    const cells = table.header.map((_, place) => row.text(place));
    return { line: row.line, page: null, text: cells.join('\t') };
  });
  return { isTable: true, columns: table.header, source, read };
}

async function attempt<T>(reading: Promise<T>): Promise<T | RatebookError> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof RatebookError) return error;
    throw error;
  }
}

/**
 * The file as a rate table or a history, or undefined if it is neither and may be the text of sheets.
 * `isPlainly` says of a table that lacks a class and a charge that it can be nothing else.
 */
export async function openTable(
  bytes: Buffer,
  settings: FileSettings & Given & { name: string },
  isPlainly: (table: Table<string>) => boolean,
): Promise<OpenFile | undefined> {
  const { name, sheet, dateOrder, decimal } = settings;
  const options = { name, sheet, dateOrder, decimal };
  const isWorkbook = bytes.subarray(0, 2).includes('PK');
  const rates = await attempt(readTable(bytes, { columns: RATE_COLUMNS, required: ['class', 'charge'], ...options }));
  if (
    rates instanceof RatebookError &&
    (SURELY_NO_SHEETS.includes(rates.code) || (isWorkbook && rates.code !== 'missing-column'))
  )
    throw rates;

  const table = await attempt(readTable(bytes, { columns: HISTORY_COLUMNS, ...options }));
  const layout = table instanceof RatebookError ? undefined : layoutOf(table);
  const byRow = layout?.figures.every(({ dating }) => dating === 'row') ?? true;
  if (!(rates instanceof RatebookError) && byRow && !isComparison(rates.header) && !isHistoryOfParts(rates)) {
    return opened(rates, (precedent, given) => readByDate(rates, precedent, given));
  }
  if (table instanceof RatebookError) {
    if (isWorkbook || (table.code === 'bad-row' && startsAsHistory(bytes))) throw table;
    return undefined;
  }
  if (rates instanceof RatebookError && !isWorkbook && !isPlainly(table)) return undefined;
  if (layout && layout.figures.length > 0) {
    return opened(table, (precedent, given) => readHistory(table, layout, precedent, given), layout.figures.length);
  }

  const partial = await readTable(bytes, { columns: RATE_COLUMNS, ...options });
  if (!isWorkbook && partial.places.size < 2) return undefined;
  const missing = (['class', 'charge'] as const).find((key) => !partial.places.has(key) && settings[key] === undefined);
  if (missing === undefined) return opened(partial, (precedent, given) => readByDate(partial, precedent, given));
  throw fileFault(
    'missing-column',
    name,
    undefined,
    say`the header has no column for "${missing}". Add one, or give ${mention(missing)}.`,
    missing,
  );
}

/** Whether a table with a class and a charge has what only a history has: a row a component, or a row a month. */
function isHistoryOfParts(table: Table<string>): boolean {
  const { at } = layoutOf(table) ?? {};
  return (
    at !== undefined &&
    (at.component >= 0 ||
      (!table.places.has('effective') && /month|period|quarter|start|from/i.test(table.header[at.effective] ?? '')) ||
      table.rows.some((row) => /%|percent/i.test(row.text('per'))))
  );
}

/** Whether the first line is the header of a history, so that a row that doesn't fit it is the table's fault. */
function startsAsHistory(bytes: Buffer): boolean {
  return /^\W*(?:effective|date|month|period|rate)\w*"?[,;]\S/i.test(bytes.toString('latin1', 0, 200));
}
