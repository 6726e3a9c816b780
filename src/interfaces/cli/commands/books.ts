import operation from '../../../features/log/books';
import type { Books } from '../../../features/log/books';
import { command, printing } from '../command';
import { showReceipt } from '../show/record';

export default command({
  operation,
  examples: ['books'],
  run: printing(({ books }: Books) => books.map(showReceipt).join('\n') || 'The ledger has no books.'),
});
