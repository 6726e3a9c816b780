import operation from '../../../features/audit/audit';
import { command } from '../command';
import { auditGrid, showAudit } from '../show/audit';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  examples: ['audit --on 2021-02-01'],
  run: printingWithGrid(showAudit, auditGrid, ({ findings }) => findings.length > 0),
});
