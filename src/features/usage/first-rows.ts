import type { ByteSource } from '../../platform/given-file';
import { openInput } from '../../tables/input';
import { openTable } from '../../tables/open-table';
import { type ColumnUse, columnUses } from './column-map';
import { LookAhead } from './look-ahead';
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
    const { titles, places, batches } = await openTable(input, { ...wanted, isUnchecked: true });
    const ahead = new LookAhead(batches);
    const columns = columnUses(titles, places, await Sample.of(ahead, titles));
    const rows: string[][] = [];
    for await (const batch of await ahead.replay()) {
      for (let row = 0; row < batch.count && rows.length < ROWS_SHOWN; row++) rows.push(batch.cells(row));
      if (rows.length === ROWS_SHOWN) break;
    }
    return { columns, fields: wanted.fields, rows };
  } finally {
    await input.chunks.return();
  }
}
