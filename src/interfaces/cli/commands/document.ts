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
    await show(await ask());
  },
});
