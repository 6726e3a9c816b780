import operation from '../../../features/log/replay';
import type { Replay } from '../../../features/log/replay';
import { command, printing } from '../command';
import { footer, plural } from '../show/words';

export default command({
  operation,
  examples: ['replay'],
  run: printing((it: Replay) => `Replayed ${plural(it.events, 'event')}, digest ${it.digest}\n${footer(it)}`),
});
