import { resolve } from 'node:path';
import { badField } from '../../../../events/values/error';
import operation from '../../../features/rebill/rebill';
import { command } from '../command';
import { PostingsFlag, postingsTable } from '../postings-output';
import { EXIT } from '../session';
import { showRebill } from '../show/rebill';
import { tableWriter } from '../table-output';

export default command({
  operation,
  flags: PostingsFlag,
  args: ['file'],
  examples: [
    'rebill bills.csv --out checked.csv',
    'rebill download.xml --class 2 --out checked.xlsx',
    'rebill bills.csv --before-known-on 2020-11-15 --out refunds.csv',
  ],
  async run({ session, flags: { postings }, typed: { file = '-', out = '-', format }, ask }) {
    const { stdout, stderr } = session.terminal;
    const destination = session.destination(out, { format });
    if (postings !== undefined && resolve(postings) === resolve(out))
      throw badField('postings', '--postings and --out name the same file.');
    const writePostings = await tableWriter(session, postings, 'postings');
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
    if (summary.postings) await writePostings(postingsTable(summary.postings));
    else if (postings !== undefined)
      session.tell(`${postings} was not written, since it would lack the rows that have an error.`);
    if (out !== '-') session.respond(summary, showRebill);
    else session.tell(session.flags.json ? JSON.stringify(summary, null, 2) : showRebill(summary));
    if (summary.errors > 0 || [summary.certainty, summary.before?.certainty].includes('stale'))
      session.status = EXIT.findings;
  },
});
