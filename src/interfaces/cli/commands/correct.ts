import operation from '../../../features/filings/correct';
import { command, PreviewFlags, reporting } from '../command';
import { showRecording } from '../show/record';

export default command({
  operation,
  flags: PreviewFlags,
  args: ['files'],
  examples: ['correct 21-12.yaml --reason "Two digits were swapped"'],
  run: reporting(showRecording),
});
