import { labelled, several } from '../../../events/values/forms/inputs';
import { hexadecimal, text } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { readFilingTexts } from './filing-text';
import { RecordRequest } from './record';
import { addedAny, recordTexts } from './recording';
import { DETAIL_HELP, recordingReport } from './write-report';

/** It also reads a filing's ETag, which starts with the version. */
const versionForm = hexadecimal(
  'version',
  "a filing's version: the 12 hexadecimal digits that `filing` shows",
  /^(?:w\/)?"?([0-9a-f]{12})/,
);

export class CorrectionRequest extends RecordRequest {
  @Required(labelled('What was wrong', text), 'What was wrong.') readonly reason!: string;
  @Optional(
    several(versionForm, { commas: true }),
    'The version that you started from, as `filing` shows it. If another now stands, nothing is recorded.',
  )
  readonly mends?: readonly string[];
}

export default operation({
  summary: 'Supersede a filing that was typed in wrongly',
  input: CorrectionRequest,
  args: ['files'],
  examples: ['correct 21-12.yaml --mends 3f9a1c07b2d4 --reason "Two digits were swapped"'],
  report: recordingReport,
  detail: DETAIL_HELP,
  routes: ['POST corrections'],
  body: 'files',
  wrote: addedAny,
  run: async ({ files, ...request }, ledger) =>
    recordTexts(ledger, await readFilingTexts(files), { ...request, as: 'correction' }),
});
