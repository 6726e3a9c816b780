import { badField, quoted } from '../../../events/values/error';
import { mention, type Names, say, worded, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import type { ByteSource } from '../../platform/given-file';
import { memoized } from '../../platform/memoized';
import { type Input, openInput } from '../../tables/input';
import { openTable, type OpenTable } from '../../tables/open-table';
import type { Batches } from '../../tables/rows';
import { CellReader } from './cell-reader';
import type { ClassLabels } from './class-labels';
import { FACTOR_COLUMNS, QUANTITY_COLUMNS } from './columns';
import { Continuity } from './continuity';
import { settleConventions } from './conventions';
import type { TotalsTable } from './daily';
import { findExclusions } from './exclusions';
import { plainLayout } from './layout';
import { markBad, PeriodReader, type Periods } from './periods';
import { settleQualifiers } from './qualifiers';
import { Quantities } from './quantities';
import { RowFilter } from './row-filter';
import { Sample, type UsageTable } from './sample';
import type { UsageSettings } from './settings';
import { settleColumns } from './settle-columns';
import { settleLayout } from './settle-layout';
import { columnUses, leftOutNotes, notesOnColumns, type Understanding } from './understanding';
import { type MoreColumns, wantedColumns } from './wanted-columns';

/** Rows as billing periods, and what their cells are read by. */
interface BillTable extends Pick<OpenTable<string>, 'titles' | 'places'> {
  readonly cells: CellReader;
  readonly quantities: Quantities;
  /** None where the file doesn't say whose each row is. */
  readonly continuity: Continuity | undefined;
  readonly periods: AsyncGenerator<Periods, void>;
}

/** A usage file, whatever its layout. If it has daily readings, `columns` are its own and `titles` are of its totals. */
export interface UsageFile extends BillTable, Pick<Understanding, 'columns' | 'leftOut'> {
  readonly name: string;
  readonly firstClass: string | undefined;
  /** Ask once the file has been read to its end. `more` are the caller's own notes. */
  readonly describe: (names: Names, labels?: ClassLabels, more?: readonly Words[]) => Understanding;
  readonly bytesRead: () => number;
  readonly close: () => Promise<unknown>;
}

/** In `columns`, `field` is what the title alone suggests. */
export interface FirstRows extends Pick<Understanding, 'columns' | 'fields'> {
  readonly rows: readonly (readonly string[])[];
}

const ROWS_SHOWN = 5;

/** The top of a table of usage, even one whose columns cannot be told. */
export async function firstRows(source: ByteSource, settings: UsageSettings, more: MoreColumns): Promise<FirstRows> {
  const wanted = wantedColumns(settings, more);
  const input = await openInput(source, settings.name);
  try {
    const table = await Sample.take(await openTable(input, { ...wanted, isUnchecked: true }));
    return { columns: columnUses(table), fields: wanted.fields, rows: table.sample.rows.slice(0, ROWS_SHOWN) };
  } finally {
    await input.chunks.return();
  }
}

/** Reads as far as it must to settle the file's layout and conventions, and refuses a file that leaves them open. */
export async function openUsage(source: ByteSource, settings: UsageSettings, more: MoreColumns): Promise<UsageFile> {
  const input = await openInput(source, settings.name);
  return settleFile(input, settings, more).catch(async (error: unknown) => {
    await input.chunks.return();
    throw error;
  });
}

async function settleFile(input: Input, settings: UsageSettings, more: MoreColumns): Promise<UsageFile> {
  const wanted = wantedColumns(settings, more);
  const notes: Words[] = [];
  const opened: UsageTable =
    input.kind === 'markup'
      ? await (await import('./green-button/read-feed')).readGreenButton(input, notes, await more.measures(undefined))
      : await openTable(input, wanted);
  const { name, titles, intervals, hiddenRows, worksheet, otherWorksheets } = opened;
  if (intervals && wanted.chosen.size > 0)
    throw badField('columns', say`${mention('columns')} is for a table, and this is a Green Button feed.`);
  if (otherWorksheets.length > 0) {
    const names = [worksheet, ...otherWorksheets].map(quoted).join(', ');
    const reason = say`several worksheets may hold gas: ${names}. Put their rows in one, or choose one with ${mention('sheet')}.`;
    throw fileFault('ambiguous', name, undefined, reason, 'sheet');
  }
  const table = await Sample.take(opened);
  const { places, sample } = table;
  settleColumns(table, wanted, settings);
  const figures = [...QUANTITY_COLUMNS, ...FACTOR_COLUMNS, 'therm_factor', 'billed', ...more.figures];
  const cells = await settleConventions(table, figures, settings);
  const [firstClass] = sample.texts(places.get('class'));
  const { unit, currency } = await more.measures(firstClass);
  // Which factors apply depends on which column is the usage.
  const watched = settleQualifiers(table, new Quantities(table, cells, settings, unit), wanted, settings);
  const quantities = new Quantities(table, cells, settings, unit);
  for (const field of ['usage', 'kwh']) {
    if (!quantities.columns.some(({ place }) => place === places.get(field))) places.delete(field);
  }
  const usage = quantities.columns[0]?.place ?? -1;
  const exclusions = [...watched, ...findExclusions(table, usage, currency)]
    .filter(({ place }) => !wanted.isIgnored(titles, place))
    .map((it) => ({ ...it, fits: memoized(it.fits, 1000) }));
  const filter = new RowFilter(table, cells, usage, exclusions, !wanted.barred.has('service'));
  const layout = await settleLayout(table, cells, filter, settings);
  if (settings.reads && !layout.daily) {
    const reason = say`${mention('reads')} is for daily readings, and these rows are bills.`;
    throw fileFault('bad-input', name, undefined, reason, 'reads');
  }
  const continuity = layout.daily
    ? undefined
    : Continuity.follow(places, layout, (rows, row) => filter.hasNegativeUsage(rows, row));
  const check = (batch: Periods): void => {
    filter.check(batch, !layout.daily);
    continuity?.check(batch);
  };
  const reader = new PeriodReader(titles, layout, cells);
  const periods = readPeriods(await sample.replay(), reader, check, () => filter.checkHadGas());
  let bills: BillTable = { titles, places, cells, quantities, continuity, periods };
  if (layout.daily) {
    const { DailyTotals } = await import('./daily');
    const totals = await new DailyTotals(table, layout, quantities, settings, more.peakDay).read(periods);
    bills = readTotals(totals, bills, settings);
  }

  const [columns, { leftOut }] = [columnUses(table), filter];
  notes.push(...notesOnColumns(table, layout, columns, settings));
  const describe: UsageFile['describe'] = (names, labels, own = []) => {
    const all = [...notes, ...(labels?.notes ?? []), ...(bills.continuity?.notes ?? []), ...leftOutNotes(leftOut)];
    const hidden = hiddenRows?.() ?? 0;
    if (hidden > 0)
      all.push(`Rows that the worksheet hides were read like the rest: ${hidden}. Delete any that do not count.`);
    const [fields, classLabels] = [wanted.fields, labels?.all ?? []];
    return { columns, fields, classLabels, leftOut, notes: [...all, ...own].map((note) => worded(note, names)) };
  };
  const close = (): Promise<unknown> => input.chunks.return();
  return { ...bills, name, firstClass, columns, leftOut, describe, bytesRead: input.bytesRead, close };
}

/** Reads the sums of daily readings as a file of bills. */
function readTotals(totals: TotalsTable, readings: BillTable, settings: UsageSettings): BillTable {
  const { titles, places, batches, faults } = totals;
  const [layout, cells] = [plainLayout(places), new CellReader(undefined, readings.cells.decimal, undefined)];
  const continuity = Continuity.follow(places, layout, () => false);
  let passed = 0;
  const periods = readPeriods(batches, new PeriodReader(titles, layout, cells), (batch) => {
    continuity?.check(batch);
    faults.slice(passed, (passed += batch.rows.count)).forEach((fault, row) => fault && markBad(batch, row, fault));
  });
  const quantities = new Quantities(totals, cells, settings, readings.quantities.unit);
  return { titles, places, cells, quantities, continuity, periods };
}

/** `check` marks the rows of each batch before it is handed on, and `finish` runs after the last. */
async function* readPeriods(
  batches: Batches,
  reader: PeriodReader,
  check: (periods: Periods) => void,
  finish?: () => void,
): UsageFile['periods'] {
  for await (const rows of batches) {
    const periods = reader.read(rows);
    check(periods);
    yield periods;
  }
  finish?.();
}
