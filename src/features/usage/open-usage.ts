import { badField, quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import type { ByteSource } from '../../platform/given-file';
import { type Input, openInput } from '../../tables/input';
import { openTable, type OpenTable } from '../../tables/open-table';
import type { Batches } from '../../tables/rows';
import { CellReader } from './cell-reader';
import { type ColumnUse, columnUses, unusedNotes } from './column-map';
import { FACTOR_COLUMNS, QUANTITY_COLUMNS } from './columns';
import { Continuity } from './continuity';
import { settleConventions } from './conventions';
import type { TotalsTable } from './daily';
import { findEarlierReads } from './earlier-reads';
import { checkLayout, hasOneDate, type Intervals, layoutNotes, plainLayout, settleLayout } from './layout';
import type { LeftOut } from './left-out';
import { findExclusions } from './exclusions';
import { markBad, PeriodReader, type Periods } from './periods';
import { Quantities } from './quantities';
import { settleQualifiers } from './qualifiers';
import { checkNotCumulative } from './running-totals';
import { Sample } from './sample';
import { RowFilter } from './row-filter';
import type { UsageSettings } from './settings';
import { settleColumns } from './settle-columns';
import { type MoreColumns, wantedColumns } from './wanted-columns';

/** A usage file as billing periods, whatever its layout. */
export interface UsageFile extends Pick<OpenTable<string>, 'name' | 'titles' | 'places' | 'hiddenRows'> {
  readonly cells: CellReader;
  readonly quantities: Quantities;
  /** None where the file doesn't say whose each row is. */
  readonly continuity: Continuity | undefined;
  readonly firstClass: string | undefined;
  /** The file's own columns, though `titles` are those of its totals if it has daily readings. */
  readonly columns: readonly ColumnUse[];
  readonly fields: readonly string[];
  readonly leftOut: readonly LeftOut[];
  /** How the file was understood, where a person might doubt it. */
  readonly notes: readonly Words[];
  readonly bytesRead: () => number;
  readonly periods: AsyncGenerator<Periods, void>;
  readonly close: () => Promise<unknown>;
}

/** Reads as far as it must to settle the file's layout and conventions, and refuses a file that leaves them open. */
export async function openUsage(source: ByteSource, settings: UsageSettings, more: MoreColumns): Promise<UsageFile> {
  const input = await openInput(source, settings.name);
  const close = (): Promise<unknown> => input.chunks.return();
  try {
    return { ...(await settleFile(input, settings, more)), bytesRead: input.bytesRead, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function settleFile(
  input: Input,
  settings: UsageSettings,
  more: MoreColumns,
): Promise<Omit<UsageFile, 'bytesRead' | 'close'>> {
  const wanted = wantedColumns(settings, more);
  const notes: Words[] = [];
  const opened: OpenTable<string> & { readonly intervals?: Intervals } =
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
  const exclusions = [...watched, ...findExclusions(table, usage, currency)].filter(
    ({ place }) => !wanted.isIgnored(titles, place),
  );
  const filter = new RowFilter(table, cells, usage, exclusions, !wanted.barred.has('service'));
  const layout = await settleLayout(table, intervals, cells, filter, settings);
  if (!settings.notCumulative && !intervals && layout.end >= 0) await checkNotCumulative(table, layout, cells, usage);
  checkLayout(name, layout, settings);
  const columns = columnUses(table);
  notes.push(...layoutNotes(table, layout, columns, settings), ...unusedNotes(columns, 'money', 'usage'));
  for (const place of quantities.factorPlaces) notes.push(`The usage was multiplied by ${quoted(titles[place])}.`);
  if (settings.unit && places.has('unit'))
    notes.push(say`The file's own units come first, so ${mention('unit')} holds only for a row that names none.`);
  const earlier = hasOneDate(layout) ? await findEarlierReads(table, layout, cells, filter) : undefined;
  const continuity = layout.daily
    ? undefined
    : Continuity.follow(places, layout, (rows, row) => filter.hasNegativeUsage(rows, row));
  const check = (batch: Periods): void => {
    filter.check(batch, !layout.daily);
    continuity?.check(batch);
  };
  const reader = new PeriodReader(titles, layout, cells, earlier);
  const periods = readPeriods(await sample.replay(), reader, check, () => filter.checkHadGas());
  const about = { name, firstClass, columns, fields: wanted.fields, leftOut: filter.leftOut, hiddenRows, notes };
  if (!layout.daily) return { ...about, titles, places, cells, quantities, continuity, periods };
  const { DailyTotals } = await import('./daily');
  const totals = await new DailyTotals(table, layout, quantities, settings, more.peakDay).read(periods);
  const totalCells = new CellReader(undefined, cells.decimal, undefined);
  return {
    ...about,
    ...readTotals(totals, totalCells),
    quantities: new Quantities(totals, totalCells, settings, unit),
  };
}

/** Reads the sums of daily readings as a file of bills. */
function readTotals(
  { titles, places, batches, faults }: TotalsTable,
  cells: CellReader,
): Pick<UsageFile, 'titles' | 'places' | 'cells' | 'continuity' | 'periods'> {
  const layout = plainLayout(places);
  const continuity = Continuity.follow(places, layout, () => false);
  let passed = 0;
  const periods = readPeriods(batches, new PeriodReader(titles, layout, cells), (batch) => {
    continuity?.check(batch);
    faults.slice(passed, (passed += batch.rows.count)).forEach((fault, row) => fault && markBad(batch, row, fault));
  });
  return { titles, places, cells, continuity, periods };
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
