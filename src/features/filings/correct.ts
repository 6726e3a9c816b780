import { text } from '../../../events/values/forms/scalars';
import { Required } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { readFilingTexts } from './filing-text';
import { RecordRequest } from './record';
import { recordWithSource } from './record-with-source';
import { addedAny } from './recording';

export class CorrectionRequest extends RecordRequest {
  @Required(text, 'What was wrong.') readonly reason!: string;
}

export default operation({
  summary: 'Supersede a filing that was typed in wrongly',
  input: CorrectionRequest,
  routes: ['POST corrections'],
  body: 'files',
  wrote: addedAny,
  run: async ({ files, reason, ...options }, ledger) =>
    recordWithSource(ledger, await readFilingTexts(files), { as: 'correction', reason }, options),
});
