import operation from '../../../features/filings/decide';
import { command, PreviewFlags, reporting } from '../command';
import { showDecided } from '../show/record';

export default command({
  operation,
  flags: PreviewFlags,
  args: ['filing', 'decision'],
  examples: ['decide 21-12 approve --date 2021-10-19 --order 21-400'],
  run: reporting(showDecided),
});
