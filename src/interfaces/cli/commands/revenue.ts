import operation from '../../../features/rate-case/revenue';
import { command } from '../command';
import { withAssurance } from '../show/answer-table';
import { revenueTable, showRevenue } from '../show/rate-case';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  examples: ['revenue --on 2020-11-01 --determinants volumes.csv'],
  run: printingWithTable(showRevenue, (answer) => withAssurance(revenueTable(answer), answer)),
});
