import operation from '../../../features/audit/sheets';
import { command } from '../command';
import { sheetsTable, showSheets } from '../show/audit';
import { OutFlag, printingWithTable } from '../table-output';

export default command({
  operation,
  flags: OutFlag,
  examples: ['sheets --on 2021-02-01'],
  run: printingWithTable(showSheets, sheetsTable),
});
