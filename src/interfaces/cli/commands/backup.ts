import { plural } from '../../../../events/values/text';
import operation from '../../../features/log/backup';
import { command } from '../command';
import { showReceipt } from '../show/record';

export default command({
  operation,
  examples: ['backup --out ledger-2026-01-31.db'],
  async run({ session, input, ask }) {
    session.destination(input().out);
    session.respond(await ask(), ({ out, books, documents }) => {
      const copied = `Copied ${plural(books.length, 'book')} and ${plural(documents, 'document')} to ${out}.`;
      return [copied, ...books.map(showReceipt)].join('\n');
    });
  },
});
