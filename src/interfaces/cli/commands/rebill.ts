import { resolve } from 'node:path';
import { badField } from '../../../../events/values/error';
import operation from '../../../features/rebill/rebill';
import { rebillReport } from '../../../features/rebill/report';
import { command } from '../command';
import { PostingsFlag, postingsWriter } from '../postings-output';

export default command({
  operation,
  flags: PostingsFlag,
  async run({ session, flags: { postings }, typed: { file = '-', out = '-', format }, ask }) {
    const { stdout, stderr } = session.terminal;
    const destination = session.destination(out, { format });
    if (postings !== undefined && resolve(postings) === resolve(out))
      throw badField('postings', '--postings and --out name the same file.');
    const writePostings = postingsWriter(session, postings);
    const showsProgress = stderr.isTTY && !(out === '-' && stdout.isTTY);
    const progress = showsProgress ? (await import('../progress-bar')).startProgress(file) : undefined;
    const summary = await ask({
      out: destination,
      onProgress: progress?.update,
      ...(postings !== undefined && { monthly: true }),
    }).finally(() => {
      progress?.stop();
      if (file === '-') session.terminal.stdin.destroy();
    });
    await writePostings(summary.postings);
    session.show(summary, rebillReport(summary), out === '-' ? 'stderr' : 'stdout');
  },
});
