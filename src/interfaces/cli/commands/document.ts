import { badField } from '../../../../events/values/error';
import { grouped } from '../../../../events/values/text';
import { mention, say } from '../../../../events/values/wording';
import operation from '../../../features/documents/document';
import { command } from '../command';
import { printable } from '../show/table';

export default command({
  operation,
  args: ['document'],
  examples: ['document 3f9a1c07b2d4 --out advice-20-17.pdf'],
  async run({ session, typed, ask }) {
    if (typed.out === undefined && session.terminal.stdout.isTTY) {
      throw badField('out', say`Name a file with ${mention('out')}, or send the output to another program.`);
    }
    const out = session.destination(typed.out);
    const stored = await ask({ out });
    if (typeof out !== 'string') return;
    session.respond(stored, ({ name, bytes }) => `Wrote ${printable(name)} to ${out}: ${grouped(`${bytes}`)} bytes.`);
  },
});
