import { badField, RatebookError } from '../../../events/values/error';
import { Required } from '../../../events/values/forms/shape';
import { UNITS } from '../../../events/values/units';
import { mention, type Names, say } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import { measuresOf } from '../../../projections/catalog/measures';
import { Tariff } from '../../../projections/tariff';
import type { BooksService } from '../../platform/ledger/books.service';
import { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { fileFault } from '../../platform/tables/file-error';
import { destination, file, type FileInput } from '../../platform/tables/given-file';
import { sizeOf, type Source } from '../../platform/tables/input';
import { LIMITS } from '../../platform/tables/limits';
import { type Destination, isSameFile, writeWhole } from '../../platform/tables/output';
import { formatOf } from '../../platform/tables/write-table';
import { withTemperatures } from '../bills';
import { mappedClass, type MoreColumns, openUsage, SKIPPED, type UsageFile } from '../usage';
import { columnsFor } from './bill-columns';
import { billRows } from './bill-rows';
import { checkAgainstBook, checkOptions } from './check-options';
import { RebillOptions, type RebillSettings, withEarlierView } from './options';
import type { Views } from './reference-biller';
import type { RebillSummary } from './summary';

export class RebillRequest extends RebillOptions {
  @Required(file(), 'The usage file: CSV, xlsx or Green Button, told by its content.') readonly file!: FileInput;
  @Required(destination, 'Where the rows go. On the command line, by default standard output.')
  readonly out!: Destination;
}

/** Nothing is written until the file's header and the options are accepted. */
async function run(request: Checked<RebillRequest>, { books }: Ledger, names: Names): Promise<RebillSummary> {
  const {
    file: { source: input, name },
    out: output,
    ...settings
  } = request;
  const options = await withTemperatures(withEarlierView({ name, ...settings }));
  checkOptions(options);
  if (typeof input === 'string' && typeof output === 'string' && isSameFile(input, output)) {
    throw badField('out', `The output would replace the input, ${input}. Name another file.`);
  }
  const format = options.format ?? (typeof output === 'string' ? formatOf(output) : undefined) ?? 'csv';
  const columns = {
    ...columnsFor(await candidateBooks(books, options)),
    unitOf: async (firstClass?: string) => measuresOf(await mainView(books, options, firstClass)).unit,
  };
  if (format === 'xlsx') await checkFitsSheet(input, options, columns);
  const file = await openUsage(input, options, columns);
  try {
    const views = await viewsOf(books, file, options);
    return await writeWhole(output, (write) => billRows(file, views, options, format, write, names));
  } finally {
    await file.close();
  }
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

async function viewsOf(books: BooksService, file: UsageFile, options: RebillSettings): Promise<Views> {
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
  if (!options.before) return { main, before: undefined };
  const {
    at = main.view.position,
    knownOn = options.knownOn,
    includeProposed = options.includeProposed,
  } = options.before;
  const before = await books.tariff({ book: main.book.id, at, knownOn, includeProposed });
  const [unit, unitBefore] = [measuresOf(main).unit, measuresOf(before).unit];
  if (unit !== unitBefore && before.classCodes().length > 0) {
    throw badField(
      'before',
      `The earlier view counts ${UNITS[unitBefore].many} and this one ${UNITS[unit].many}, so their bills cannot be compared.`,
    );
  }
  return { main, before };
}

/** Counting a large file's rows takes a moment, where writing a million before the refusal would take many seconds. */
async function checkFitsSheet(input: Source, options: RebillSettings, columns: MoreColumns): Promise<void> {
  const size = typeof input === 'string' ? sizeOf(input) : ArrayBuffer.isView(input) ? input.length : 0;
  if (size < 2 * LIMITS.sheetRows) return;
  const file = await openUsage(input, options, columns);
  let count = 1;
  for await (const { rows, states } of file.periods) {
    for (let row = 0; row < rows.count; row++) if (states[row] !== SKIPPED) count++;
    if (count > LIMITS.sheetRows) throw (await import('../../platform/tables/xlsx/xlsx-encoder')).tooManyRows();
  }
}

export default operation({
  summary: 'A bill for each row of a usage file: CSV, xlsx or Green Button',
  input: RebillRequest,
  routes: ['POST rebill'],
  body: 'file',
  warningHas: { rows: 0 },
  run,
});
