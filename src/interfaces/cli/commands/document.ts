import { badField } from '../../../../events/values/error';
import { mention, say } from '../../../../events/values/wording';
import operation from '../../../features/documents/document';
import { command } from '../command';

export default command({
  operation,
  async run({ session, typed, ask, show }) {
    if (typed.out === undefined && session.terminal.stdout.isTTY) {
      throw badField('out', say`Name a file with ${mention('out')}, or send the output to another program.`);
    }
    const out = session.destination(typed.out);
    const stored = await ask({ out });
    if (typeof out === 'string') await show(stored);
  },
});
