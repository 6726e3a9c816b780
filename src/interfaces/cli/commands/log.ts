import operation from '../../../features/log/log';
import { command, printing } from '../command';
import { showLog } from '../show/record';

export default command({
  operation,
  examples: ['log --filing 20-20'],
  run: printing(showLog),
});
