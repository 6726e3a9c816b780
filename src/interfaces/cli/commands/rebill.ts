import { resolve } from 'node:path';
import { badField } from '../../../../events/values/error';
import { grouped } from '../../../../events/values/text';
import operation from '../../../features/rebill/rebill';
import { rebillReport } from '../../../features/rebill/report';
import type { RebillProgress } from '../../../features/rebill/options';
import { fileSize } from '../../../platform/given-file';
import { tellProgress } from '../../../platform/progress';
import { command } from '../command';
import { PostingsFlag, postingsWriter } from '../postings-output';

export default command({
  operation,
  flags: PostingsFlag,
  async run({ session, flags: { postings }, typed: { file = '-', out = '-' }, ask }) {
    if (postings !== undefined && resolve(postings) === resolve(out))
      throw badField('postings', '--postings and --out name the same file.');
    const writePostings = postingsWriter(session, postings);
    // A pipe has no size, and that of a workbook or a feed says little of its rows.
    const size = file === '-' || /\.(xlsx|xml)$/i.test(file) ? 0 : fileSize(file);
    const summary = await ask({
      onProgress: ({ rows, bytesRead }: RebillProgress) =>
        tellProgress(`${grouped(String(rows))} rows`, bytesRead, size),
      ...(postings !== undefined && { monthly: true }),
    }).finally(() => {
      if (file === '-') session.terminal.stdin.destroy();
    });
    await writePostings(summary.postings);
    session.show(summary, rebillReport(summary), out === '-' ? 'stderr' : 'stdout');
  },
});
