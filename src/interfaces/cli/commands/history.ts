import { historyAsTable } from '../../../features/rates/answer-tables';
import operation from '../../../features/rates/history';
import { command } from '../command';
import { showHistory } from '../show/changes';
import { printingOrTable, TableFlags } from '../table-output';

export default command({
  operation,
  flags: TableFlags,
  args: ['class'],
  examples: ['history 2 --from 2020-01-01', 'history 2 --format csv'],
  run: printingOrTable(showHistory, historyAsTable),
});
