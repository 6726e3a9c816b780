import { merged } from '../../../events/values/forms/shape';
import { BOOK_FAULTS } from '../../platform/ledger/book-fault';
import { toReceipt } from '../../platform/ledger/writer.service';
import { operation } from '../../platform/operations/operation';
import { booksReport, type Books } from './report';

export default operation({
  summary: "The ledger's books, each with the head of its chain",
  input: merged(),
  examples: ['books'],
  report: booksReport,
  routes: ['GET /v1/books'],
  isPublic: true,
  paged: 'books',
  run: async (_, { books }): Promise<Books> => ({
    books: (await books.all()).map(({ book: { id, head }, fault }) => ({
      ...toReceipt(id, head),
      ...(fault && { fault: { code: fault.code, message: `${id} is bad: ${BOOK_FAULTS[fault.code] ?? fault.code}.` } }),
    })),
  }),
});
