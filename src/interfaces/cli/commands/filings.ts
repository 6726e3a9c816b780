import operation from '../../../features/filings/filings';
import { command, printing } from '../command';
import { showFilings } from '../show/record';

export default command({
  operation,
  examples: ['filings'],
  run: printing(showFilings),
});
