import { badField } from '../../../events/values/error';
import { Required } from '../../../events/values/forms/shape';
import { UNITS } from '../../../events/values/units';
import type { Names } from '../../../events/values/wording';
import { bookMeasures } from '../../../projections/catalog/measures';
import type { BooksService } from '../../platform/ledger/books.service';
import { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { type ByteSource, destination, file, type FileInput, fileSize } from '../../platform/given-file';
import { LIMITS } from '../../tables/limits';
import { type Destination, isSameFile, writeWhole } from '../../platform/output';
import { formatByName } from '../../tables/write-table';
import { withTemperatures } from '../bills';
import { type MoreColumns, openUsage, SKIPPED, type UsageFile } from '../usage';
import { billColumns, viewFor } from './bill-file';
import { billRows } from './bill-rows';
import { checkOptions } from './check-options';
import { RebillOptions, type RebillSettings, withEarlierView } from './options';
import type { Views } from './reference-biller';
import { rebillReport } from './report';
import type { RebillSummary } from './summary';
import { Pool } from './threads/pool';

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
  const format = options.format ?? (typeof output === 'string' ? formatByName(output) : undefined) ?? 'csv';
  const size = typeof input === 'string' ? fileSize(input) : ArrayBuffer.isView(input) ? input.length : 0;
  const pool = new Pool(options.threads, size);
  let file: UsageFile | undefined;
  try {
    const columns = await billColumns(books, options);
    if (format === 'xlsx' && size >= 2 * LIMITS.worksheetRows) await checkFitsSheet(input, options, columns);
    file = await openUsage(input, options, columns);
    const job = { file, views: await chooseViews(books, file, options), options, format, names };
    return await writeWhole(output, (write) => billRows(job, pool, write));
  } finally {
    await Promise.all([file?.close(), pool.close()]);
  }
}

async function chooseViews(books: BooksService, file: UsageFile, options: RebillSettings): Promise<Views> {
  const main = await viewFor(books, file, options);
  if (!options.before) return { main, before: undefined };
  const {
    at = main.view.position,
    knownOn = options.knownOn,
    includeProposed = options.includeProposed,
  } = options.before;
  const before = await books.tariff({
    book: main.book.id,
    at,
    knownOn,
    includeProposed,
    allowStale: options.allowStale,
  });
  const [unit, unitBefore] = [bookMeasures(main).unit, bookMeasures(before).unit];
  if (unit !== unitBefore && before.classCodes().length > 0) {
    throw badField(
      'before',
      `The earlier view counts ${UNITS[unitBefore].many} and this one ${UNITS[unit].many}, so their bills cannot be compared.`,
    );
  }
  return { main, before };
}

/** Counting a large file's rows takes a moment, where writing a million before the refusal would take many seconds. */
async function checkFitsSheet(input: ByteSource, options: RebillSettings, columns: MoreColumns): Promise<void> {
  const file = await openUsage(input, options, columns);
  let count = 1;
  for await (const { rows, states } of file.periods) {
    for (let row = 0; row < rows.count; row++) if (states[row] !== SKIPPED) count++;
    if (count > LIMITS.worksheetRows) throw (await import('../../tables/xlsx/worksheet-rows')).tooManyRows();
  }
}

export default operation({
  summary: 'A bill for each row of a usage file: CSV, xlsx or Green Button',
  input: RebillRequest,
  args: ['file'],
  examples: [
    'rebill bills.csv --out checked.csv',
    'rebill download.xml --class 2 --out checked.xlsx',
    'rebill bills.csv --before-known-on 2020-11-15 --out refunds.csv',
  ],
  report: rebillReport,
  routes: ['POST rebill'],
  isPublic: true,
  body: 'file',
  run,
});
