import { merged } from '../../../events/values/forms/shape';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import { operation } from '../../platform/operations/operation';
import { booksReport } from './report';

export interface Books {
  readonly books: readonly Receipt[];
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
    books: (await books.all()).map(({ id, head }) => toReceipt(id, head)),
  }),
});
