import type { ByteSource } from '../../platform/given-file';
import { openInput } from '../../tables/input';
import { openTable } from '../../tables/open-table';
import { type ColumnUse, columnUses } from './column-map';
import { Sample } from './sample';
import type { UsageSettings } from './settings';
import { type MoreColumns, wantedColumns } from './wanted-columns';

const ROWS_SHOWN = 5;

export interface FirstRows {
  /** `field` is what the title alone suggests. */
  readonly columns: readonly ColumnUse[];
  /** Every field that a column can be read as. */
  readonly fields: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** The top of a table of usage, even one whose columns cannot be told. */
export async function firstRows(source: ByteSource, settings: UsageSettings, more: MoreColumns): Promise<FirstRows> {
  const wanted = wantedColumns(settings, more);
  const input = await openInput(source, settings.name);
  try {
    const table = await Sample.take(await openTable(input, { ...wanted, isUnchecked: true }));
    return { columns: columnUses(table), fields: wanted.fields, rows: table.sample.rows.slice(0, ROWS_SHOWN) };
  } finally {
    await input.chunks.return();
  }
}
