import { merged } from '../../../events/values/forms/shape';
import { BOOK_FAULTS } from '../../platform/ledger/book-fault';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import { operation } from '../../platform/operations/operation';
import { booksReport } from './report';

export interface ListedBook extends Receipt {
  /** Only of a bad book, whose `position` and `head` are those of the part that can be read. */
  readonly fault?: { readonly code: string; readonly message: string };
}

export interface Books {
  readonly books: readonly ListedBook[];
}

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
