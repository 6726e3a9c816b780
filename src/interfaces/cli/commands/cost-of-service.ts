import operation from '../../../features/rate-case/models/cost-of-service';
import { command } from '../command';
import { costTable, showCost } from '../show/models';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  args: ['file'],
  examples: ['cost-of-service inputs.yaml'],
  run: printingWithTable(showCost, costTable),
});
