import { plural } from '../../../../events/values/text';
import operation from '../../../features/log/export';
import { command } from '../command';
import { EXIT } from '../session';
import { showReceipt } from '../show/record';

export default command({
  operation,
  examples: ['export --out nw-natural-or.jsonl', 'export --format sqlite --out rates.sqlite'],
  async run({ session, typed, ask }) {
    const out = session.destination(typed.out, { format: typed.format });
    const exported = await ask({ out });
    if (typeof out === 'string') session.respond(exported, (it) => `Exported ${showReceipt(it)}`);
    for (const why of exported.lost) session.tell(`ratebook: One document was left out. ${why}`);
    if (exported.lost.length > 0) session.status = EXIT.findings;
    if (exported.broken === null) return;
    session.tell(`ratebook: Only the first ${plural(exported.events, 'event')} were exported. ${exported.broken}`);
    session.status = EXIT.findings;
  },
});
