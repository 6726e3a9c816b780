import { type Report, report, table } from '../../reports/report';
import type { FirstRows } from '../usage';

export function columnsReport({ columns, rows }: FirstRows): Report {
  const listed = table({
    label: 'Columns',
    rows: columns.map((column, at) => ({ ...column, at })),
    columns: [
      { title: 'Column', cell: ({ at }) => `#${at + 1}` },
      { title: 'Title', cell: ({ title }) => title },
      { title: 'Read as', cell: ({ field }) => field },
      { title: 'First cells', cell: ({ at }) => rows.map((row) => row[at]).join(' | ') },
    ],
  });
  return report({}, [listed]);
}
