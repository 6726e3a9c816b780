import operation from '../../../features/log/replay';
import { command, printing } from '../command';
import { showReplay } from '../show/replay';

export default command({
  operation,
  args: ['classes'],
  examples: ['replay', 'replay --steps 2'],
  run: printing(showReplay),
});
