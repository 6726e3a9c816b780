import operation from '../../../features/accounts/accounts';
import { command } from '../command';
import { accountsGrid, showAccounts } from '../show/accounts';
import { withAssurance } from '../show/grid';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  args: ['accounts'],
  examples: ['accounts gas --monthly', 'accounts --on 2021-10-31 --determinants volumes.csv'],
  run: printingWithGrid(showAccounts, (answer) => withAssurance(accountsGrid(answer), answer)),
});
