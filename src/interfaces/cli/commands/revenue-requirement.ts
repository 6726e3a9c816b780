import operation from '../../../features/rate-case/models/revenue-requirement';
import { command } from '../command';
import { requirementGrid, showRequirement } from '../show/models';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  args: ['file'],
  examples: ['revenue-requirement inputs.yaml'],
  run: printingWithGrid(showRequirement, requirementGrid),
});
