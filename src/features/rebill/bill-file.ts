import { RatebookError } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { bookMeasures } from '../../../projections/catalog/measures';
import { Tariff } from '../../../projections/tariff';
import { BooksService } from '../../platform/ledger/books.service';
import { fileFault } from '../../platform/file-error';
import { mappedClass, type MoreColumns, type UsageFile } from '../usage';
import { columnsFor } from './bill-columns';
import { checkAgainstBook } from './check-options';
import type { RebillSettings } from './options';

/** The columns that a file of bills may have, beside those of every usage file. */
export async function billColumns(books: BooksService, options: RebillSettings): Promise<MoreColumns> {
  return {
    ...columnsFor(await candidateBooks(books, options)),
    measures: async (firstClass) => bookMeasures(await mainView(books, options, firstClass)),
  };
}

/** The book that an open file is billed on, once the options are checked against it. */
export async function viewFor(books: BooksService, file: UsageFile, options: RebillSettings): Promise<Tariff> {
  if (options.class === undefined && !file.places.has('class')) {
    throw fileFault(
      'missing-column',
      file.name,
      undefined,
      say`the file has no class column. Give ${mention('class')}.`,
      'class',
    );
  }
  const main = await mainView(books, options, file.firstClass);
  checkAgainstBook(options, main);
  return main;
}

/** The file's first class may choose the book, so the header is read with the options of any book that it could be. */
async function candidateBooks(books: BooksService, options: RebillSettings): Promise<Book[]> {
  try {
    return [(await books.tariff(options, options.class)).book];
  } catch (error) {
    if (!(error instanceof RatebookError && error.code === 'ambiguous-book')) throw error;
    const all: Book[] = [];
    for (const id of await books.list()) all.push(await books.current(id));
    return all;
  }
}

function mainView(books: BooksService, options: RebillSettings, firstClass: string | undefined): Promise<Tariff> {
  const label = options.class ?? firstClass;
  return books.tariff(options, mappedClass(label ?? '', options.classMap) ?? label);
}
