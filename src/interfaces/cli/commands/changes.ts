import operation from '../../../features/changes/changes';
import { command } from '../command';
import { showChanges } from '../show/change-list';
import { respondWithTable, TableFlags, wantsTable } from '../table-output';

export default command({
  operation,
  flags: TableFlags,
  args: ['classes'],
  examples: ['changes --kind edit-amortization', 'changes 2 --docket "UG 388" --format csv'],
  async run({ session, flags, ask }) {
    const answer = await ask();
    if (!wantsTable(flags)) {
      session.respond(answer, showChanges);
      return;
    }
    const { changesAsTable } = await import('../../../features/changes/changes-table');
    await respondWithTable(session, flags, answer, changesAsTable(answer), answer.warnings);
  },
});
