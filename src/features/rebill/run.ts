import { RatebookError } from '../../../events/values/error';
import type { Book } from '../../../projections/book';
import type { BooksService } from '../../platform/ledger/books.service';
import { badField } from '../../platform/operations/fields';
import { fileFault } from '../../platform/tables/file-error';
import { sizeOf, type Source } from '../../platform/tables/input';
import { LIMITS } from '../../platform/tables/limits';
import { type Destination, isSameFile, writeWhole } from '../../platform/tables/output';
import { formatOf } from '../../platform/tables/write-table';
import { type MoreColumns, openUsage, SKIPPED, type UsageFile } from '../usage';
import { columnsFor } from './bill-columns';
import { checkAgainstBook, checkOptions } from './check-options';
import type { RebillOptions } from './options';
import { rebill } from './rebill';
import type { Views } from './reference-biller';
import type { RebillSummary } from './summary';

export async function runRebill(
  books: BooksService,
  input: Source,
  output: Destination,
  options: RebillOptions,
): Promise<RebillSummary> {
  checkOptions(options);
  if (typeof input === 'string' && typeof output === 'string' && isSameFile(input, output)) {
    throw badField('out', `The output would replace the input, ${input}. Name another file.`);
  }
  const format = options.format ?? (typeof output === 'string' ? formatOf(output) : undefined) ?? 'csv';
  const columns = columnsFor(await candidateBooks(books, options));
  if (format === 'xlsx') await checkFitsSheet(input, options, columns);
  const file = await openUsage(input, options, columns);
  try {
    const views = await viewsOf(books, file, options);
    return await writeWhole(output, (write) => rebill(file, views, options, format, write));
  } finally {
    await file.close();
  }
}

/** The file's first class may choose the book, so the header is read with the options of any book that it could be. */
async function candidateBooks(books: BooksService, options: RebillOptions): Promise<Book[]> {
  try {
    return [(await books.tariff(options, options.class)).book];
  } catch (error) {
    if (!(error instanceof RatebookError && error.code === 'ambiguous-book')) throw error;
    const all: Book[] = [];
    for (const id of await books.list()) all.push(await books.current(id));
    return all;
  }
}

async function viewsOf(books: BooksService, file: UsageFile, options: RebillOptions): Promise<Views> {
  if (options.class === undefined && !file.places.has('class')) {
    throw fileFault('missing-column', file.name, undefined, 'the file has no class column. Give --class.', 'class');
  }
  const main = await books.tariff(options, options.class ?? file.firstClass);
  checkAgainstBook(options, main);
  if (!options.before) return { main, before: undefined };
  const {
    at = main.view.position,
    knownOn = options.knownOn,
    includeProposed = options.includeProposed,
  } = options.before;
  return { main, before: await books.tariff({ book: main.book.id, at, knownOn, includeProposed }) };
}

/** Counting a large file's rows takes a moment, where writing a million before the refusal would take many seconds. */
async function checkFitsSheet(input: Source, options: RebillOptions, columns: MoreColumns): Promise<void> {
  const size = typeof input === 'string' ? sizeOf(input) : ArrayBuffer.isView(input) ? input.length : 0;
  if (size < 2 * LIMITS.sheetRows) return;
  const file = await openUsage(input, options, columns);
  let count = 1;
  for await (const { rows, states } of file.periods) {
    for (let row = 0; row < rows.count; row++) if (states[row] !== SKIPPED) count++;
    if (count > LIMITS.sheetRows) throw (await import('../../platform/tables/xlsx/xlsx-encoder')).tooManyRows();
  }
}
