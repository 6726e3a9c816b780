import { locate } from '../ledger/location';
import { badField } from '../request/fields';
import { type LedgerFlags, tell } from './frame';
import { columnsOf, type Grid } from './show/grid';

export interface ExportFlags extends LedgerFlags {
  readonly out?: string;
}

export const OUT_FLAG = ['--out <file>', 'also write the table to a .csv or .xlsx file'] as const;

/** `read` are the files that the command took its input from. */
export async function checkNotRead(
  field: string,
  path: string,
  flags: LedgerFlags,
  read: readonly (string | undefined)[],
): Promise<void> {
  const { isSameFile } = await import('../tables/output');
  if ([...read, locate(flags).address].some((each) => each !== undefined && isSameFile(each, path))) {
    throw badField(field, `--${field} would replace the ledger or an input file. Name another file.`);
  }
}

/** Does what `--out` asks, if it is given. */
export async function exportGrid(flags: ExportFlags, grid: Grid, ...read: (string | undefined)[]): Promise<void> {
  const { out } = flags;
  if (out === undefined) return;
  const { formatOf, writeTable } = await import('../tables/write-table');
  const format = formatOf(out);
  if (format === undefined) throw badField('out', '--out needs the name of a file that ends in .csv or .xlsx.');
  await checkNotRead('out', out, flags, read);
  await writeTable(out, format, columnsOf(grid), grid.rows);
  tell(`Wrote ${out}.`);
}
