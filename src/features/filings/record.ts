import { several } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { WriteOptions } from '../../platform/operations/question';
import { file, type FileInput } from '../../platform/given-file';
import { readFilingTexts } from './filing-text';
import { recordWithSource } from './record-with-source';
import { addedAny } from './recording';

export class RecordRequest extends WriteOptions {
  @Required(several(file()), 'Filing files, or folders of them.') readonly files!: readonly FileInput[];
  @Optional(file('document'), 'The PDF or text that they were entered from. It is attached to each.')
  readonly source?: FileInput;
}

export default operation({
  summary: "Check filings together and append them. A book's first filing makes the book",
  input: RecordRequest,
  routes: ['POST filings'],
  body: 'files',
  wrote: addedAny,
  run: async (request, ledger) =>
    recordWithSource(ledger, await readFilingTexts(request.files), { as: 'record' }, request),
});
