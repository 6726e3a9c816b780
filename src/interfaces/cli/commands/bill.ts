import operation from '../../../features/bills/bill';
import { command, printing } from '../command';
import { showBill } from '../show/bill';

export default command({
  operation,
  args: ['class'],
  examples: ['bill 2 --from 2020-10-15 --to 2020-11-14 --therms 60'],
  run: printing(showBill),
});
