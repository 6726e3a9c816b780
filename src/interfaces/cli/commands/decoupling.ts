import { badField } from '../../../../events/values/error';
import { merged } from '../../../../events/values/forms/shape';
import operation from '../../../features/rate-case/models/decoupling';
import { command } from '../command';
import { PostingsFlag, postingsTable } from '../postings-output';
import { decouplingTable, showDecoupling } from '../show/models';
import { exportTable, OutFlag, tableWriter } from '../table-output';

export default command({
  operation,
  flags: merged(OutFlag, PostingsFlag),
  args: ['file'],
  examples: ['decoupling inputs.yaml', 'decoupling inputs.yaml --account decoupling --postings deferrals.csv'],
  async run({ session, flags, typed, ask }) {
    if (flags.postings !== undefined && typed.account === undefined)
      throw badField('account', '--postings needs --account.');
    const writePostings = await tableWriter(session, flags.postings, 'postings');
    const answer = await ask();
    await exportTable(session, flags, decouplingTable(answer));
    await writePostings(postingsTable(answer.postings));
    session.respond(answer, showDecoupling);
  },
});
