import { badField } from '../../../../events/values/error';
import { merged } from '../../../../events/values/forms/shape';
import operation from '../../../features/rate-case/models/decoupling';
import { command } from '../command';
import { PostingsFlag, postingsGrid } from '../postings-output';
import { decouplingGrid, showDecoupling } from '../show/models';
import { exportGrid, GridFlags, gridWriter } from '../table-output';

export default command({
  operation,
  flags: merged(GridFlags, PostingsFlag),
  args: ['file'],
  examples: ['decoupling inputs.yaml', 'decoupling inputs.yaml --account decoupling --postings deferrals.csv'],
  async run({ session, flags, typed, ask }) {
    if (flags.postings !== undefined && typed.account === undefined)
      throw badField('account', '--postings needs --account.');
    const writePostings = await gridWriter(session, flags.postings, 'postings');
    const answer = await ask();
    await exportGrid(session, flags, decouplingGrid(answer));
    await writePostings(postingsGrid(answer.postings));
    session.respond(answer, showDecoupling);
  },
});
