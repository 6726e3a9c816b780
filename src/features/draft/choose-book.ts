import { eventsOfFiling } from '../../../events/log/filing-events';
import { badField } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { BooksService } from '../../platform/ledger/books.service';
import { parseFilingFile, shippedTexts } from '../filings';
import { assemble } from './assemble/assemble';
import type { OpenFile } from './open-file';
import type { Given } from './options';
import { Precedent } from './precedent';

/** The books that ship with ratebook, so that their names serve in a ledger that doesn't hold them yet. */
function foldShipped(only?: string): Book[] {
  const texts = shippedTexts().filter(({ name }) => only === undefined || name.split('/')[1] === only);
  const filings = texts.flatMap((text) => parseFilingFile(text).filing ?? []);
  return [...groupBy(filings, ({ book }) => book)].map(([id, ofBook]) =>
    new Book(id).whatIf(ofBook.map((it) => eventsOfFiling(it))),
  );
}

/** The book that is named; else the ledger's only one; else the only one that has the file's classes; else one with no id. */
export async function chooseBook(file: OpenFile, books: BooksService, given: Given): Promise<Book> {
  const ids = await books.list();
  const stated = (): string | undefined => file.columns && file.read(new Precedent(new Book(''))).heading().book;
  const named = given.book ?? stated() ?? (ids.length === 1 ? ids[0] : undefined);
  if (named !== undefined && ids.includes(named)) return books.current(named);
  if (named !== undefined) return (file.columns ? undefined : foldShipped(named)[0]) ?? new Book(named);
  const candidates = ids.length > 0 ? await Promise.all(ids.map((id) => books.current(id))) : foldShipped();
  const fitting = candidates.filter((book) => {
    const { prices, context } = assemble(file, book, given);
    const known = prices.filter(({ code, charge }) => context.precedent.has(code, charge));
    // Another utility may well have a Schedule 2, so a book that is not in the ledger must fit nearly throughout.
    return known.length > (ids.length > 0 ? 0 : 0.9 * prices.length);
  });
  if (fitting.length < 2) return fitting[0] ?? new Book('');
  const names = fitting.map(({ id }) => id).join(', ');
  throw badField('book', say`Name one of the ledger's books with ${mention('book')}: ${names}.`);
}
