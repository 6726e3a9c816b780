import { eventsOfFiling } from '../../../events/log/filing-events';
import { badField } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { BooksService } from '../../platform/ledger/books.service';
import { parseFilingFile, shippedTexts } from '../filings';
import type { OpenFile } from './opened';
import { Precedent } from './precedent';
import type { Given, Reading } from './reading';

export interface Choice {
  /** Undefined where neither the file nor the ledger tells. */
  readonly book: string | undefined;
  readonly precedent: Precedent;
  /** One for each filing. */
  readonly readings: readonly Reading[];
}

/** The books that ship with ratebook, so that their names serve in a ledger that doesn't hold them yet. */
function foldShipped(only?: string): Book[] {
  const texts = shippedTexts().filter(({ name }) => only === undefined || name.split('/')[1] === only);
  const filings = texts.flatMap((text) => parseFilingFile(text).filing ?? []);
  return [...groupBy(filings, ({ book }) => book)].map(([id, ofBook]) =>
    new Book(id).whatIf(ofBook.map((it) => eventsOfFiling(it))),
  );
}

/** The book that is named; else the ledger's only one; else the only one that has the file's classes. */
export async function chooseBook(file: OpenFile, books: BooksService, given: Given): Promise<Choice> {
  const readWith = (book: Book, isTrial = false): Choice => {
    const precedent = new Precedent(book);
    return { book: book.id, precedent, readings: file.read(precedent, { ...given, isTrial }) };
  };
  const alone = (book: string | undefined): Choice => ({ ...readWith(new Book('')), book });
  const ids = await books.list();
  const named =
    given.book ??
    (file.isTable ? readWith(new Book(''), true).readings[0]?.heading.book : undefined) ??
    (ids.length === 1 ? ids[0] : undefined);
  if (named !== undefined) {
    if (ids.includes(named)) return readWith(await books.current(named));
    const [shipped] = file.isTable ? [] : foldShipped(named);
    return shipped ? readWith(shipped) : alone(named);
  }
  const candidates = ids.length > 0 ? await Promise.all(ids.map((id) => books.current(id))) : foldShipped();
  const fitting = candidates.filter((book) => {
    const { precedent, readings } = readWith(book, true);
    const rows = readings.flatMap((reading) => reading.rows);
    const isKnown = ({ code, charge }: (typeof rows)[number]): boolean => precedent.settingsOf(code, charge).length > 0;
    // Another utility may well have a Schedule 2, so a book that is not in the ledger must fit nearly throughout.
    return ids.length > 0 ? rows.some(isKnown) : rows.filter(isKnown).length > 0.9 * rows.length;
  });
  if (fitting.length < 2) return fitting[0] ? readWith(fitting[0]) : alone(undefined);
  throw badField(
    'book',
    say`Name one of the ledger's books with ${mention('book')}: ${fitting.map(({ id }) => id).join(', ')}.`,
  );
}
