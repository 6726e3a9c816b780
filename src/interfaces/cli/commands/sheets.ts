import operation from '../../../features/audit/sheets';
import { command } from '../command';
import { sheetsGrid, showSheets } from '../show/audit';
import { GridFlags, printingWithGrid } from '../table-output';

export default command({
  operation,
  flags: GridFlags,
  examples: ['sheets --on 2021-02-01'],
  run: printingWithGrid(showSheets, sheetsGrid),
});
