import operation from '../../../features/accounts/post';
import { command, reporting } from '../command';
import { showPosted } from '../show/accounts';

export default command({
  operation,
  args: ['files'],
  examples: ['post billed.csv gas-costs.xlsx --date 2021-09-10', 'post march.csv --restate "Meter 4411 was misread"'],
  run: reporting(showPosted),
});
