import operation from '../../../features/accounts/accounts';
import { command } from '../command';
import { accountsTable, showAccounts } from '../show/accounts';
import { withAssurance } from '../show/answer-table';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  args: ['accounts'],
  examples: ['accounts gas --monthly', 'accounts --on 2021-10-31 --determinants volumes.csv'],
  run: printingWithTable(showAccounts, (answer) => withAssurance(accountsTable(answer), answer)),
});
