import { several } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { file, type FileInput } from '../../platform/given-file';
import { CheckedWrite } from '../audit';
import { readFilingTexts } from './filing-text';
import { addedAny, recordTexts } from './recording';
import { DETAIL_HELP, recordingReport } from './write-report';

export class RecordRequest extends CheckedWrite {
  @Required(several(file()), 'Filing files, or folders of them.') readonly files!: readonly FileInput[];
  @Optional(file('document'), 'The PDF or text that they were entered from. It is attached to each.')
  readonly source?: FileInput;
}

export default operation({
  summary: "Check filings together and append them. A book's first filing makes the book",
  input: RecordRequest,
  args: ['files'],
  examples: ['record 21-12.yaml --dry-run', 'record 21-12.yaml --accept slipped-decimal'],
  report: recordingReport,
  detail: DETAIL_HELP,
  routes: ['POST filings'],
  body: 'files',
  wrote: addedAny,
  run: async ({ files, ...request }, ledger) =>
    recordTexts(ledger, await readFilingTexts(files), { ...request, as: 'record' }),
});
