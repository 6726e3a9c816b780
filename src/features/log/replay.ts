import type { Answer } from '../../../projections/answer';
import { digestOfBook } from '../../../projections/projection';
import { operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';

export interface Replay extends Answer {
  readonly events: number;
  readonly digest: string;
}

export default operation({
  summary: 'Rebuild the projections from the first event, and give their hash',
  input: BookQuestion,
  routes: ['GET replay', 'POST replay'],
  readsStore: true,
  async run(question, { books, projections }): Promise<Replay> {
    const book = await books.rebuilt(question);
    const { position } = book.head;
    return { book: book.id, position, events: position, digest: digestOfBook(book, projections.all) };
  },
});
