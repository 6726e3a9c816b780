import operation from '../../../features/filings/filing';
import type { FilingAnswer } from '../../../features/filings/filing';
import { command, printing } from '../command';
import { showFilings } from '../show/record';

export default command({
  operation,
  args: ['filing'],
  examples: ['filing 20-17'],
  run: printing((filing: FilingAnswer) => showFilings({ ...filing, filings: [filing] })),
});
