import operation from '../../../features/filings/record';
import { command, PreviewFlags, reporting } from '../command';
import { showRecording } from '../show/record';

export default command({
  operation,
  flags: PreviewFlags,
  args: ['files'],
  examples: ['record 21-12.yaml --dry-run'],
  run: reporting(showRecording),
});
