import operation from '../../../features/rate-case/models/decoupling';
import { command } from '../command';
import { decouplingGrid, showDecoupling } from '../show/models';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  args: ['file'],
  examples: ['decoupling inputs.yaml'],
  run: printingWithGrid(showDecoupling, decouplingGrid),
});
