import type { Commit } from '../../../events/log/commit';
import { Book } from '../../../projections/book';
import { Folds } from '../../../projections/folds';
import { Tariff } from '../../../projections/tariff';
import type { BooksService } from './books.service';
import type { Ledger } from './ledger';
import { positionIn } from './position';

const approvedBooks = new WeakMap<Book, Book>();

/** The book with only the filings that have been approved, and their decisions. Positions stay as they are. */
function approvedPart(book: Book): Book {
  let part = approvedBooks.get(book);
  if (part) return part;
  const approved = new Set<string>();
  for (const commit of book.commits()) {
    if (commit.type === 'filing' && commit.opening.status === 'approved') approved.add(commit.opening.filing);
  }
  for (const { decision } of book.filings.standings({ position: book.head.position }).flatMap((it) => it.decisions)) {
    if (decision.decision === 'approve') approved.add(decision.filing);
  }
  const isShown = (commit: Commit): boolean =>
    (commit.type === 'filing' && approved.has(commit.opening.filing)) ||
    (commit.type === 'decision' && approved.has(commit.decision.filing));
  const folds = new Folds();
  for (const commit of book.commits().filter(isShown)) folds.apply(commit);
  approvedBooks.set(book, (part = new Book(book.id, folds, book.head)));
  return part;
}

/**
 * The ledger as the public may see it. Proposals, postings and documents are not in its books at all, so no answer,
 * warning or suggestion can tell of them. It has no log and no writer.
 */
export function approvedOnly({ books, clock, closing }: Ledger): Ledger {
  const shown: Pick<BooksService, 'list' | 'choose' | 'all' | 'current' | 'tariff'> = {
    list: () => books.list(),
    choose: (named) => books.choose(named),
    all: async () => (await books.all()).map(({ book, fault }) => ({ book: approvedPart(book), fault })),
    current: async (id) => approvedPart(await books.current(id)),
    async tariff({ atFiling, ...question }) {
      if (atFiling !== undefined) {
        const book = await shown.current(await books.choose(question.book));
        question = { ...question, at: positionIn({ book }, { atFiling, at: question.at }) };
      }
      const whole = await books.tariff(question);
      return whole.remember('approved only', () => new Tariff(approvedPart(whole.book), whole.view));
    },
  };
  return { books: shown, clock, closing } as Ledger;
}
