import operation from '../../../features/rate-case/impact';
import { command } from '../command';
import { withAssurance } from '../show/answer-table';
import { impactTable, showImpact } from '../show/rate-case';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  examples: [
    'impact --from 2020-10-31 --to 2020-11-01 --determinants volumes.csv --classes 2,27',
    'impact --what-if 21-12.yaml --determinants volumes.csv',
  ],
  run: printingWithTable(showImpact, (answer) => withAssurance(impactTable(answer), answer)),
});
