import operation from '../../../features/rate-case/models/amortization';
import { command } from '../command';
import { amortizationTable, showAmortization } from '../show/models';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  args: ['file'],
  examples: ['amortize inputs.yaml'],
  run: printingWithTable(showAmortization, amortizationTable),
});
