import { named } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import { file, type FileInput } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';
import { report, type Report, table } from '../../reports/report';
import { billColumns } from '../rebill';
import { firstRows, type FirstRows } from '../usage';
import { withReviewColumns } from './bill-reader';

export class ColumnsRequest extends BookQuestion {
  @Required(file(), 'The bills, as CSV or xlsx.') readonly file!: FileInput;
  @Optional(named('name'), 'The worksheet to read.') readonly sheet?: string;
}

function columnsReport({ columns, rows }: FirstRows): Report {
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

export default operation({
  summary: "A file of bills' columns and first rows, even where review cannot read it",
  input: ColumnsRequest,
  args: ['file'],
  examples: ['columns payables.csv'],
  routes: ['POST columns'],
  body: 'file',
  report: columnsReport,
  async run({ file: { source, name }, ...settings }, { books }): Promise<FirstRows> {
    return firstRows(source, { name, ...settings }, withReviewColumns(await billColumns(books, settings)));
  },
});
