import { Paragraph, Table, TableCell, TableRow } from 'docx';
import type { PaperColumn, PaperRow } from './paper';
import type { Runs } from './runs';

const NONE = { style: 'none', size: 0 } as const;
const LIGHT = { style: 'single', size: 2, color: 'BFBFBF' } as const;
const DARK = { style: 'single', size: 6, color: '404040' } as const;

/** A table across the page, whose titles repeat on each page that it runs on to. */
export function tableOf(columns: readonly PaperColumn[], rows: readonly PaperRow[], across: number, runs: Runs): Table {
  const shares = columns.reduce((sum, { width = 1 }) => sum + width, 0);
  const columnWidths = columns.map(({ width = 1 }) => Math.floor((across * width) / shares));
  const rowOf = ({ cells, bold, tracked }: PaperRow, isTitles = false): TableRow =>
    new TableRow({
      cantSplit: true,
      ...(isTitles && { tableHeader: true }),
      ...(tracked && { [tracked === 'inserted' ? 'insertion' : 'deletion']: runs.nextChange() }),
      children: columns.map(({ right }, at) => {
        const children = runs.of(cells[at] ?? '', { bold, tracked });
        return new TableCell({
          width: { size: columnWidths[at] ?? 0, type: 'dxa' },
          ...(isTitles && { shading: { type: 'clear', fill: 'EDEDED' }, verticalAlign: 'bottom' }),
          children: [
            new Paragraph({
              style: 'Cell',
              alignment: right ? 'right' : 'left',
              keepNext: isTitles || cells.length < columns.length,
              children,
            }),
          ],
        });
      }),
    });
  return new Table({
    columnWidths,
    width: { size: across, type: 'dxa' },
    layout: 'fixed',
    margins: { top: 30, bottom: 30, left: 70, right: 70 },
    borders: { top: DARK, bottom: DARK, insideHorizontal: LIGHT, left: NONE, right: NONE, insideVertical: NONE },
    rows: [rowOf({ cells: columns.map(({ title }) => title), bold: true }, true), ...rows.map((row) => rowOf(row))],
  });
}
