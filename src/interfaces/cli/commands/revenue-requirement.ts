import operation from '../../../features/rate-case/models/revenue-requirement';
import { command } from '../command';
import { requirementTable, showRequirement } from '../show/models';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  args: ['file'],
  examples: ['revenue-requirement inputs.yaml'],
  run: printingWithTable(showRequirement, requirementTable),
});
