import operation from '../../../features/filings/correct';
import { command, reporting } from '../command';
import { showRecording } from '../show/record';

export default command({
  operation,
  args: ['files'],
  examples: ['correct 21-12.yaml --reason "Two digits were swapped"'],
  run: reporting(showRecording),
});
