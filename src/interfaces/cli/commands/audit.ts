import operation from '../../../features/audit/audit';
import { command } from '../command';
import { auditTable, showAudit } from '../show/audit';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  examples: ['audit --on 2021-02-01'],
  run: printingWithTable(showAudit, auditTable, ({ findings }) => findings.length > 0),
});
