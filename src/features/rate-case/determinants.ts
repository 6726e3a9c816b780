import type { RatebookError } from '../../../events/values/error';
import { type Figure, sameFigure } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import { fileFault } from '../../platform/file-error';
import { GivenFile } from '../../platform/given-file';
import type { DecimalMark } from '../../tables/cell-figure';
import { readTable } from '../../tables/read-table';
import { checkAllRead } from '../../tables/unread-columns';
import { type Gas, gasReader, inUnit, missingVolume, readBlock, readQuantity, VOLUME_COLUMNS } from './volume-cells';

const COLUMNS = {
  ...VOLUME_COLUMNS,
  customers: ['customer count', 'number of customers'],
  average_therms: ['avg therms', 'average use', 'average monthly therms'],
  average_mddv: ['avg mddv'],
  average_mhdv: ['avg mhdv'],
} as const;

const AVERAGES = ['average_therms', 'average_mddv', 'average_mhdv'] as const;

/** What is said once of a whole class, on any of its rows. */
const OF_THE_CLASS = ['customers', ...AVERAGES] as const;

export type ClassFigures = Partial<Record<(typeof OF_THE_CLASS)[number], Figure>>;

export interface DeterminantsRow extends ClassFigures {
  readonly line: number;
  /** As typed. */
  readonly class: string;
  /** Null where the row is the class's whole volume. */
  readonly block: number | null;
  readonly therms: Figure;
}

/** A row as it is read, before the book says which unit its gas is wanted in. */
interface ReadRow extends Pick<DeterminantsRow, 'line' | 'class' | 'block' | 'customers'> {
  readonly therms: Gas;
  readonly averages: readonly (Gas | undefined)[];
}

export interface DeterminantsFile {
  readonly name: string;
  readonly rows: readonly ReadRow[];
}

export function rowsIn({ name, rows }: DeterminantsFile, unit: Unit): DeterminantsRow[] {
  return rows.map(({ therms, averages, ...row }) => ({
    ...row,
    therms: inUnit(therms, unit, name, row.line),
    ...Object.fromEntries(
      AVERAGES.map((column, at) => [column, averages[at] && inUnit(averages[at], unit, name, row.line)]),
    ),
  }));
}

export async function readDeterminants({ source, name }: GivenFile, decimal?: DecimalMark): Promise<DeterminantsFile> {
  const table = await readTable(source, { columns: COLUMNS, required: ['class', 'therms'], name, decimal });
  checkAllRead(table, { refused: ['figures'] });
  const readTherms = gasReader(table);
  const readAverages = AVERAGES.map((column) => gasReader(table, column));
  const rows: ReadRow[] = [];
  for (const row of table.rows) {
    const fault = (reason: string): RatebookError => fileFault('bad-cell', table.name, row.line, reason);
    const [above, block] = [rows.at(-1), readBlock(table.name, row)];
    // An exhibit names a class on its first block only.
    const code = row.text('class') || (above && block === (above.block ?? NaN) + 1 ? above.class : '');
    if (code === '') throw fault('class is missing.');
    const therms = readTherms(row);
    if (therms === undefined) throw fault(missingVolume(table));
    const customers = readQuantity(table.name, row, 'customers');
    const averages = readAverages.map((read) => read(row));
    rows.push({ line: row.line, class: code, block, therms, customers, averages });
  }
  if (rows.length === 0) throw fileFault('bad-row', table.name, undefined, 'the file has no rows below its header.');
  return { name: table.name, rows };
}

/** A class's figure may be repeated on each of its rows, or be blank or zero on all but one. */
export function classFigures(file: string, rows: readonly DeterminantsRow[]): ClassFigures {
  const once = (column: keyof ClassFigures): Figure | undefined => {
    const given = rows.filter((row) => row[column] !== undefined);
    const [first = given[0], ...others] = given.filter((row) => !sameFigure(row[column] ?? null, '0'));
    const other = others.find((row) => !sameFigure(row[column] ?? null, first?.[column] ?? null));
    if (!first || !other) return first?.[column];
    const reason = `${column} differs from line ${first.line}. It is one figure for the whole class: give it once.`;
    throw fileFault('bad-cell', file, other.line, reason);
  };
  return Object.fromEntries(OF_THE_CLASS.map((column) => [column, once(column)]));
}
