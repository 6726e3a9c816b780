import operation from '../../../features/rate-case/revenue';
import { command } from '../command';
import { withAssurance } from '../show/grid';
import { revenueGrid, showRevenue } from '../show/rate-case';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  examples: ['revenue --on 2020-11-01 --determinants volumes.csv'],
  run: printingWithGrid(showRevenue, (answer) => withAssurance(revenueGrid(answer), answer)),
});
