import type { RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import { fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import type { DecimalMark } from '../../tables/cell-figure';
import { readTable, type Table } from '../../tables/read-table';
import { checkAllRead } from '../../tables/unread-columns';
import { gasReader, inUnit, missingVolume, readBlock, readQuantity, VOLUME_COLUMNS } from './volume-cells';

const COLUMNS = {
  ...VOLUME_COLUMNS,
  customers: ['customer count', 'number of customers'],
  average_therms: ['avg therms', 'average use', 'average monthly therms'],
  average_mddv: ['avg mddv'],
  average_mhdv: ['avg mhdv'],
} as const;

const GAS_COLUMNS = ['therms', 'average_therms', 'average_mddv', 'average_mhdv'] as const;

/** What is said once of a whole class, on any of its rows. */
export const CLASS_COLUMNS = ['customers', 'average_therms', 'average_mddv', 'average_mhdv'] as const;

export type ClassFigures = Partial<Record<(typeof CLASS_COLUMNS)[number], Figure>>;

export interface DeterminantsRow extends ClassFigures {
  readonly line: number;
  /** As typed. */
  readonly class: string;
  /** Null where the row is the class's whole volume. */
  readonly block: number | null;
  readonly therms: Figure;
}

/** Its cells are read by `rowsIn`, once a book has said which unit its gas is wanted in. */
export type DeterminantsFile = Table<keyof typeof COLUMNS>;

export async function readDeterminants({ source, name }: GivenFile, decimal?: DecimalMark): Promise<DeterminantsFile> {
  const table = await readTable(source, { columns: COLUMNS, required: ['class', 'therms'], name, decimal });
  checkAllRead(table, { refused: ['figures'] });
  if (table.rows.length > 0) return table;
  throw fileFault('bad-row', table.name, undefined, 'the file has no rows below its header.');
}

export function rowsIn(table: DeterminantsFile, unit: Unit): DeterminantsRow[] {
  const readers = GAS_COLUMNS.map((column) => gasReader(table, column));
  const rows: DeterminantsRow[] = [];
  for (const row of table.rows) {
    const fault = (reason: string): RatebookError => fileFault('bad-cell', table.name, row.line, reason);
    const [above, block] = [rows.at(-1), readBlock(table.name, row)];
    // An exhibit names a class on its first block only.
    const code = row.text('class') || (above && block === (above.block ?? NaN) + 1 ? above.class : '');
    if (code === '') throw fault('class is missing.');
    const [therms, average_therms, average_mddv, average_mhdv] = readers
      .map((read) => read(row))
      .map((gas) => gas && inUnit(gas, unit, table.name, row.line));
    if (therms === undefined) throw fault(missingVolume(table));
    const customers = readQuantity(table.name, row, 'customers');
    rows.push({ line: row.line, class: code, block, therms, customers, average_therms, average_mddv, average_mhdv });
  }
  return rows;
}
