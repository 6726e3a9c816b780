import operation from '../../../features/rate-case/models/cost-of-service';
import { command } from '../command';
import { costGrid, showCost } from '../show/models';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  args: ['file'],
  examples: ['cost-of-service inputs.yaml'],
  run: printingWithGrid(showCost, costGrid),
});
