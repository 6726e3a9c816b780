import { libraryNames, type Names } from '../../events/values/wording';
import { type Destination, writeWhole } from '../platform/output';
import { Pace } from '../platform/pace';
import type { Column as FileColumn, Encoder, TableFormat } from '../tables/encoder';
import { encoderFor } from '../tables/write-table';
import { everyBlock, type Report } from './report';
import { columnKind, shownColumns, type Table } from './table';
import { plainText, type Voice } from './wording';

/** The tables that have a column with a `key`. */
function downloadTables({ blocks }: Report): Table[] {
  const tables = everyBlock(blocks).flatMap((block) => (block.type === 'table' ? block.table : []));
  return tables.filter((table) => shownColumns(table, 'file').length > 0);
}

function fileColumns(table: Table): FileColumn[] {
  return shownColumns(table, 'file').map((column) => {
    const kind = columnKind(column, table.rows);
    return { title: column.key ?? '', type: kind === 'citation' ? 'text' : kind, width: column.characters };
  });
}

/** Writes a report's tables, whole or not at all, and gives the number of rows. A workbook has a worksheet for each. */
export async function writeDownload(
  destination: Destination,
  format: TableFormat,
  report: Report,
  names: Names = libraryNames,
): Promise<number> {
  const all = downloadTables(report);
  const tables = format === 'xlsx' ? all : all.filter((table) => table === (all.find(({ main }) => main) ?? all[0]));
  const [first = []] = tables.map(fileColumns);
  const worksheets = tables.map(({ label }) => label);
  const workbook =
    tables.length > 1 ? new (await import('../tables/xlsx/xlsx-encoder')).XlsxEncoder(first, worksheets) : undefined;
  const encoder: Encoder = workbook ?? (await encoderFor(format, first));
  const voice: Voice = { isTyped: true, figures: 'bare', names };
  const pace = new Pace();
  await writeWhole(destination, async (write) => {
    for (const table of tables) {
      if (table !== tables[0]) workbook?.nextWorksheet(fileColumns(table));
      const columns = shownColumns(table, 'file');
      for (const row of table.rows) {
        for (const column of columns) encoder.text(plainText(column.cell(row), voice));
        encoder.endRow();
        if (!pace.isDue) continue;
        await write(encoder.take());
        await pace.rest();
      }
    }
    await write(encoder.finish());
  });
  return tables.reduce((count, { rows }) => count + rows.length, 0);
}
