import type { Month } from '../../events/accounts/month';
import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import { say } from '../../events/values/wording';
import { type DateOrder, dayMeanings } from '../../events/values/written-day';
import { memoized } from '../platform/memoized';
import { isBlank } from './cell-blank';
import { orderOfMonths, readCellMonth } from './cell-month';
import { readCellDay } from './cell-day';
import { type DecimalMark, figureMeanings, readCellFigure } from './cell-figure';
import { type CellValue, ConventionVotes, type Meanings } from './convention';
import { fileFault, pastLimit } from '../platform/file-error';
import { isFiller, isTotalsRow } from './filler-rows';
import { titleKey } from './header';
import type { ByteSource } from '../platform/given-file';
import { openInput } from './input';
import { LIMITS } from './limits';
import { describeOverflow, openTable, type OpenTable, type WantedTable } from './open-table';
import type { TextRow } from './rows';

interface TableOptions<Name extends string> extends WantedTable<Name> {
  /** What messages call the file. Default: its path. */
  readonly name?: string;
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalMark;
  /** A totals row at the end is read like any other. */
  readonly keepsTotals?: boolean;
}

/** A column is given by its name, or by its place in the header. A blank cell or absent column has no value. */
export interface TableRow<Name extends string> {
  readonly line: number;
  text(column: Name | number): string;
  /** Throws a `RatebookError` with the file, line and column if the cell holds something else. So do the others. */
  figure(column: Name | number): Figure | undefined;
  day(column: Name | number): Day | undefined;
  month(column: Name | number): Month | undefined;
}

export interface Table<Name extends string> extends Pick<
  OpenTable<Name>,
  'name' | 'places' | 'preamble' | 'otherWorksheets'
> {
  /** The titles, as typed. */
  readonly header: readonly string[];
  /** The rows below the header that hold no data but units, such as `Dth`. */
  readonly units: readonly (readonly string[])[];
  readonly hiddenRows: number;
  readonly rows: readonly TableRow<Name>[];
}

/** Reads a small CSV or xlsx file whole, however it was saved. A totals row at the end is left out. */
export async function readTable<Name extends string>(
  source: ByteSource,
  options: TableOptions<Name>,
): Promise<Table<Name>> {
  const table = await openTable(await openInput(source, options.name), options);
  const { name, titles, places, preamble, separator, from1904, otherWorksheets } = table;
  const units: string[][] = [];
  const records = await readRecords(table, units);
  if (!options.keepsTotals && isTotalsRow(records.at(-1)?.cells ?? [])) records.pop();
  const decimalMark = columnConvention(records, figureMeanings);
  const dateOrder = columnConvention(records, dayMeanings);
  // A long table has few dates, so each of a column's is read once.
  const dayReader = memoized((place: number) => {
    const order = options.dateOrder ?? dateOrder(place);
    return memoized((text: string) => readCellDay(text, order, from1904));
  });
  const monthReader = memoized((place: number) => {
    const order =
      options.dateOrder ?? orderOfMonths(records.map(({ cells }) => cells[place] ?? '')) ?? dateOrder(place);
    return memoized((text: string) => readCellMonth(text, order, from1904));
  });
  const findPlace = (column: Name | number): number =>
    typeof column === 'number' ? column : (places.get(column) ?? -1);

  const rows = records.map(({ line, cells, numbers }): TableRow<Name> => {
    const readCell = (column: Name | number, read: (text: string, place: number) => CellValue): string | undefined => {
      const place = findPlace(column);
      const value = isBlank(cells[place] ?? '') ? undefined : read(cells[place] ?? '', place);
      if (typeof value !== 'object') return value;
      const reason = say`${titles[place] ?? ''}: ${value.reason}`;
      throw fileFault(value.setting ? 'ambiguous' : 'bad-cell', name, line, reason, value.setting);
    };
    return {
      line,
      text: (column) => cells[findPlace(column)] ?? '',
      figure: (column) =>
        readCell(column, (text, place) =>
          readCellFigure(text, numbers?.[place] ? 'point' : (options.decimal ?? decimalMark(place)), separator),
        ),
      day: (column) => readCell(column, (text, place) => dayReader(place)(text)),
      month: (column) => readCell(column, (text, place) => monthReader(place)(text)),
    };
  });
  const hiddenRows = table.hiddenRows?.() ?? 0;
  return { name, header: titles, places, preamble, units, otherWorksheets, hiddenRows, rows };
}

async function readRecords({ name, titles, batches }: OpenTable<string>, units: string[][]): Promise<TextRow[]> {
  const records: TextRow[] = [];
  let size = 0;
  for await (const rows of batches) {
    for (let row = 0; row < rows.count; row++) {
      const line = rows.line(row);
      const cells = rows.cells(row);
      size += cells.reduce((sum, cell) => sum + cell.length + 1, 0);
      if (size > LIMITS.smallTableBytes) throw pastLimit(name, line, 'the table', LIMITS.smallTableBytes, 'bytes');
      if (records.length === LIMITS.smallTableRows)
        throw pastLimit(name, line, 'the table', LIMITS.smallTableRows, 'rows');
      if (isFiller(cells, titles)) {
        const isHeader = cells.every((cell, at) => cell === '' || titleKey(cell) === titleKey(titles[at] ?? ''));
        if (!isHeader && units.length < LIMITS.rowsAboveHeader) units.push(cells);
        continue;
      }
      const overflow = describeOverflow(rows, row, titles.length);
      if (overflow !== undefined) throw fileFault('bad-row', name, line, overflow);
      records.push({ line, cells, numbers: rows.numbers && cells.map((_, place) => rows.isNumber(row, place)) });
    }
  }
  return records;
}

/** A column's convention: by its own cells if they settle it, or else by the whole file's. */
function columnConvention<Way extends string>(
  records: readonly TextRow[],
  read: (text: string) => Meanings<Way>,
): (place: number) => Way | undefined {
  const meanings = memoized(read, 10_000);
  const weigh = memoized((only: number) => {
    const votes = new ConventionVotes(meanings);
    for (const { cells, numbers } of records)
      for (const place of only < 0 ? cells.keys() : [only]) if (!numbers?.[place]) votes.add(cells[place] ?? '');
    return votes;
  });
  return memoized((place: number) => {
    const own = weigh(place);
    return own.verdict ?? (own.hasDoubt && !own.isMixed ? weigh(-1).verdict : undefined);
  });
}
