import operation from '../../../features/rates/diff';
import { command, printing } from '../command';
import { showDiff } from '../show/changes';

export default command({
  operation,
  args: ['class'],
  examples: [
    'diff 2 --from 2020-10-31 --to 2020-11-01',
    'diff 32CSF --from 2020-11-01 --to 2024-11-01 --therms 20000 --mddv 900',
  ],
  run: printing(showDiff),
});
