import operation from '../../../features/rate-case/models/amortization';
import { command } from '../command';
import { amortizationGrid, showAmortization } from '../show/models';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  args: ['file'],
  examples: ['amortize inputs.yaml'],
  run: printingWithGrid(showAmortization, amortizationGrid),
});
