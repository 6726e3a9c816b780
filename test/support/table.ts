import { writeDownload } from '../../src/reports/download';
import { table } from '../../src/reports/report';
import { day, figure } from '../../src/reports/text';

const CELLS = { text: (value) => value, figure: (value) => value && figure(value), day };

/** Writes rows of cells as a download is written. */
export function writeTable(destination, format, columns, rows) {
  const keyed = columns.map(({ title, type = 'text' }, at) => ({
    key: title,
    cell: (row) => CELLS[type](String(row[at] ?? '')),
  }));
  return writeDownload(destination, format, { blocks: [table({ label: 'Table', rows, columns: keyed })] });
}
