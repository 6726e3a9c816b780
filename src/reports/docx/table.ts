import { Paragraph, Table as WordTable, TableCell, TableRow } from 'docx';
import { columnKind, type RowStyle, shownColumns, type Table, totalsRow } from '../table';
import { isEmpty, type Text } from '../text';
import type { Runs } from './runs';

const NONE = { style: 'none', size: 0 } as const;
const LIGHT = { style: 'single', size: 2, color: 'BFBFBF' } as const;
const DARK = { style: 'single', size: 6, color: '404040' } as const;
const TITLE_CELL = { shading: { type: 'clear', fill: 'EDEDED' }, verticalAlign: 'bottom' } as const;
const INDENT = 200;

/** A table across the page, whose titles repeat on each page that it runs on to. */
export function wordTable(table: Table, across: number, runs: Runs): WordTable {
  const columns = shownColumns(table, 'paper');
  const shares = columns.reduce((sum, { share = 1 }) => sum + share, 0);
  const columnWidths = columns.map(({ share = 1 }) => Math.floor((across * share) / shares));
  const isRight = columns.map((column) => column.right ?? columnKind(column, table.rows) === 'figure');
  const wordRow = (cells: readonly Text[], style?: RowStyle | 'titles' | false): TableRow => {
    const isTitles = style === 'titles';
    const styles = style === 'inserted' ? [style] : isTitles || style === 'total' ? (['strong'] as const) : [];
    // A row that only heads those under it stays with them.
    const keepNext = isTitles || isEmpty(cells.slice(1)) || undefined;
    const insertion = style === 'inserted' ? runs.nextChange() : undefined;
    const children = cells.map((cell, at) => {
      const indent = at === 0 && (style === 'within' || style === 'part') ? { left: INDENT } : undefined;
      const own = { style: isRight[at] ? 'Figure' : 'Cell', indent, keepNext, children: runs.write(cell, styles) };
      // The layout is fixed, so the titles' widths hold for every row.
      const width = { size: columnWidths[at] ?? 0, type: 'dxa' } as const;
      return new TableCell({ ...(isTitles && { ...TITLE_CELL, width }), children: [new Paragraph(own)] });
    });
    return new TableRow({ cantSplit: true, tableHeader: isTitles || undefined, insertion, children });
  };
  const titles = columns.map(({ title }) => title);
  const totals = totalsRow(columns);
  const cells = (row: unknown): Text[] => columns.map((column) => column.cell(row));
  return new WordTable({
    columnWidths,
    width: { size: across, type: 'dxa' },
    layout: 'fixed',
    margins: { top: 30, bottom: 30, left: 70, right: 70 },
    borders: { top: DARK, bottom: DARK, insideHorizontal: LIGHT, left: NONE, right: NONE, insideVertical: NONE },
    rows: [
      wordRow(titles, 'titles'),
      ...table.rows.map((row) => wordRow(cells(row), table.rowStyle?.(row))),
      ...(totals ? [wordRow(totals, 'total')] : []),
    ],
  });
}
