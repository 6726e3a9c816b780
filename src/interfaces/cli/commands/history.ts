import operation from '../../../features/rates/history';
import { command } from '../command';
import { showHistory } from '../show/changes';
import { respondWithTable, TableFlags, wantsTable } from '../table-output';

export default command({
  operation,
  flags: TableFlags,
  args: ['class'],
  examples: ['history 2 --from 2020-01-01', 'history 2 --format csv'],
  async run({ session, flags, ask }) {
    const history = await ask();
    if (!wantsTable(flags)) {
      session.respond(history, showHistory);
      return;
    }
    const { historyAsTable } = await import('../../../features/rates/answer-tables');
    await respondWithTable(session, flags, history, historyAsTable(history), history.warnings);
  },
});
