import operation from '../../../features/documents/attach';
import { command, reporting } from '../command';
import { showAttached } from '../show/documents';
import { showReceipt } from '../show/record';
import { paragraphs } from '../show/table';

export default command({
  operation,
  args: ['filing', 'file'],
  examples: ['attach 20-17 advice-20-17.pdf'],
  run: reporting((it) => paragraphs(showAttached(it, it.dryRun), it.dryRun ? 'Nothing was written.' : showReceipt(it))),
});
