import operation from '../../../features/changes/changes';
import { changesAsTable } from '../../../features/changes/changes-table';
import { command } from '../command';
import { showChanges } from '../show/change-list';
import { printingOrTable, TableFlags } from '../table-output';

export default command({
  operation,
  flags: TableFlags,
  args: ['classes'],
  examples: ['changes --kind edit-amortization', 'changes 2 --docket "UG 388" --format csv'],
  run: printingOrTable(showChanges, changesAsTable),
});
