import operation from '../../../features/mddv/mddv';
import { command, printing } from '../command';
import { showMddv } from '../show/bill';

export default command({
  operation,
  args: ['class'],
  examples: ['mddv 32ISF --nameplate 100 --on 2020-11-01'],
  run: printing(showMddv),
});
