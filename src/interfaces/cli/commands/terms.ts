import operation from '../../../features/rates/terms';
import { command, printing } from '../command';
import { showTerms } from '../show/terms';

export default command({
  operation,
  args: ['classes'],
  examples: ['terms 2 --on 2020-12-01'],
  run: printing(showTerms),
});
