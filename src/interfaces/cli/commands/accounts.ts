import operation from '../../../features/rate-case/accounts';
import { command } from '../command';
import { withAssurance } from '../show/grid';
import { accountsGrid, showAccounts } from '../show/rate-case';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  examples: ['accounts --on 2021-10-31 --determinants volumes.csv'],
  run: printingWithGrid(showAccounts, (answer) => withAssurance(accountsGrid(answer), answer)),
});
