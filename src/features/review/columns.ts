import { named } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import { file, type FileInput } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';
import { billColumns } from '../rebill';
import { type FirstRows, firstRows } from '../usage';
import { REVIEW_COLUMNS } from './bill-reader';
import { columnsReport } from './columns-report';

export class ColumnsRequest extends BookQuestion {
  @Required(file(), 'The bills, as CSV or xlsx.') readonly file!: FileInput;
  @Optional(named('name'), 'The worksheet to read.') readonly sheet?: string;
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
    const shared = await billColumns(books, settings);
    return firstRows(source, { name, ...settings }, { ...shared, columns: { ...shared.columns, ...REVIEW_COLUMNS } });
  },
});
