import operation from '../../../features/log/commits';
import { command, printing } from '../command';
import { showCommits } from '../show/replay';

export default command({
  operation,
  examples: ['commits'],
  run: printing(showCommits),
});
