import { once } from 'node:events';
import { count } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import operation from '../../../features/log/watch';
import { command } from '../command';
import { escapedJson } from '../json-text';

class WatchFlags {
  @Optional(count(1), 'End after this many steps. By default, at Ctrl-C.') readonly limit?: number;
}

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

export default command({
  operation,
  flags: WatchFlags,
  async run({ session, flags: { limit = Infinity }, ask }) {
    const { book, position, steps, stopped, stop } = await ask();
    const { stdout } = session.terminal;
    for (const signal of SIGNALS) process.once(signal, stop);
    session.tell(`Watching ${book} after position ${position}.`);
    let printed = 0;
    try {
      for await (const step of steps) {
        if (!stdout.write(escapedJson(`${JSON.stringify(step)}\n`)))
          await once(stdout, 'drain', { signal: stopped }).catch(() => undefined);
        printed += 1;
        if (printed === limit) break;
      }
    } finally {
      for (const signal of SIGNALS) process.off(signal, stop);
    }
  },
});
