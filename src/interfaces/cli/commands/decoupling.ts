import { badField } from '../../../../events/values/error';
import operation from '../../../features/rate-case/models/decoupling';
import { command } from '../command';
import { PostingsFlag, postingsWriter } from '../postings-output';

export default command({
  operation,
  flags: PostingsFlag,
  async run({ session, flags: { postings }, typed, ask, show }) {
    if (postings !== undefined && typed.account === undefined) throw badField('account', '--postings needs --account.');
    const writePostings = postingsWriter(session, postings);
    const answer = await ask();
    await writePostings(answer.postings ?? []);
    await show(answer);
  },
});
