import { several } from '../../../events/values/forms/inputs';
import { Required } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { WriteOptions } from '../../platform/operations/question';
import { file, type FileInput } from '../../platform/tables/given-file';
import { readFilingTexts } from './filing-text';
import { addedAny, recordTexts } from './recording';
import { NO_FILING } from './written';

export class RecordRequest extends WriteOptions {
  @Required(several(file()), 'Filing files, or folders of them.') readonly files!: readonly FileInput[];
}

export default operation({
  summary: "Check filings together and append them. A book's first filing makes the book",
  input: RecordRequest,
  routes: ['POST filings'],
  body: 'files',
  wrote: addedAny,
  warningHas: NO_FILING,
  run: async (request, ledger) => recordTexts(ledger, await readFilingTexts(request.files), { as: 'record' }, request),
});
