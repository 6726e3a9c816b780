import operation from '../../../features/bills/credit';
import { command, printing } from '../command';
import { showCredits } from '../show/bill';

export default command({
  operation,
  args: ['class'],
  examples: ['credit 03CSF --on 2015-06-15 --earlier-therms 2716.7'],
  run: printing(showCredits),
});
