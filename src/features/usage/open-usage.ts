import { badField, quoted } from '../../../events/values/error';
import type { Unit } from '../../../events/values/units';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import { type ByteSource } from '../../platform/given-file';
import { openInput } from '../../tables/input';
import { type OpenTable, openTable } from '../../tables/open-table';
import { Rows } from '../../tables/rows';
import { CellReader } from './cell-reader';
import { type ColumnUse, columnUses, unusedNotes } from './column-map';
import { FACTOR_COLUMNS, QUANTITY_COLUMNS } from './columns';
import { Continuity } from './continuity';
import { settleCells } from './conventions';
import { findEarlierReads } from './earlier-reads';
import { type Layout, plainLayout, settleLayout, type Steps } from './layout';
import type { LeftOutRows } from './left-out';
import { LookAhead } from './look-ahead';
import { markChecks } from './marks';
import { BAD, PeriodReader, type Periods } from './periods';
import { Quantities } from './quantities';
import { settleQualifiers } from './qualifiers';
import { checkNotCumulative } from './running-totals';
import { Sample } from './sample';
import { Screen } from './screen';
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
  readonly leftOut: LeftOutRows;
  /** How the file was understood, where a person might doubt it. */
  readonly notes: readonly Words[];
  readonly bytesRead: () => number;
  readonly periods: AsyncGenerator<Periods, void>;
  readonly close: () => Promise<unknown>;
}

type Table = OpenTable<string> & { readonly steps?: Steps };
type Bills = Pick<UsageFile, 'name' | 'titles' | 'places' | 'cells' | 'quantities' | 'continuity' | 'periods'>;

/** Reads as far as it must to settle the file's layout and conventions, and refuses a file that leaves them open. */
export async function openUsage(source: ByteSource, settings: UsageSettings, more: MoreColumns): Promise<UsageFile> {
  const wanted = wantedColumns(settings, more);
  const input = await openInput(source, settings.name);
  const close = (): Promise<unknown> => input.chunks.return();
  const notes: Words[] = [];
  try {
    const opened: Table =
      input.kind === 'markup'
        ? await (await import('./green-button')).readGreenButton(input, notes, await more.measures(undefined))
        : await openTable(input, wanted);
    if (opened.steps && wanted.chosen.size > 0)
      throw badField('columns', say`${mention('columns')} is for a table, and this is a Green Button feed.`);
    if (opened.otherWorksheets.length > 0) {
      const names = [opened.worksheet, ...opened.otherWorksheets].map(quoted).join(', ');
      const reason = say`several worksheets may hold gas: ${names}. Put their rows in one, or choose one with ${mention('sheet')}.`;
      throw fileFault('ambiguous', opened.name, undefined, reason, 'sheet');
    }
    const ahead = new LookAhead(opened.batches);
    const sample = await Sample.of(ahead, opened.titles);
    const table = { ...opened, places: settleColumns(opened, sample, wanted, settings) };
    const figures = [...QUANTITY_COLUMNS, ...FACTOR_COLUMNS, 'therm_factor', 'billed', ...more.figures];
    const cells = await settleCells(table, ahead, sample, figures, settings);
    const [firstClass] = sample.texts(table.places.get('class'));
    const { unit, currency } = await more.measures(firstClass);
    const readQuantities = (): Quantities => new Quantities(table, cells, settings, unit, sample);
    // Which factors apply depends on which column is the usage.
    const watched = settleQualifiers(table, sample, readQuantities(), wanted, settings);
    const quantities = readQuantities();
    for (const field of ['usage', 'kwh']) {
      if (!quantities.columns.some(({ place }) => place === table.places.get(field))) table.places.delete(field);
    }
    const usage = quantities.columns[0]?.place ?? -1;
    const marks = markChecks(table, sample, usage, { currency, ignore: settings.ignore });
    const screen = new Screen(table, cells, usage, sample, watched, marks, !wanted.barred.has('service'));
    const layout = await settleLayout(table, ahead, cells, screen, settings);
    if (!settings.notCumulative && !opened.steps && layout.end >= 0)
      await checkNotCumulative(table, ahead, layout, cells, usage);
    const columns = columnUses(table.titles, table.places, sample);
    notes.push(...layoutNotes(table, layout, columns, settings), ...unusedNotes(columns, 'money', 'usage'));
    for (const place of FACTOR_COLUMNS.flatMap((field) => table.places.get(field) ?? []))
      notes.push(`The usage was multiplied by ${quoted(table.titles[place])}.`);
    if (settings.unit && table.places.has('unit'))
      notes.push(say`The file's own units come first, so ${mention('unit')} holds only for a row that names none.`);
    const earlier = hasOneDate(layout) ? await findEarlierReads(table.name, ahead, layout, cells, screen) : undefined;
    const reader = new PeriodReader(table.titles, layout, cells, earlier);
    const whole = { ...table, batches: await ahead.replay() };
    let bills: Bills;
    if (layout.daily) {
      const { DailyTotals } = await import('./daily');
      const totals = await new DailyTotals(whole, layout, quantities, settings, more.peakDay).read(reader, screen);
      screen.checkHadGas();
      bills = billsOfTotals(
        totals.table,
        totals.faults,
        new CellReader(undefined, cells.decimal, undefined),
        settings,
        unit,
      );
    } else {
      const continuity = followMeters(table, layout, (rows, row) => screen.hasNegativeUsage(rows, row));
      const periods = readPeriods(
        whole,
        reader,
        (found) => {
          screen.check(found, true);
          continuity?.check(found);
        },
        () => screen.checkHadGas(),
      );
      bills = { name: table.name, titles: table.titles, places: table.places, cells, quantities, continuity, periods };
    }
    const { leftOut } = screen;
    const { hiddenRows } = opened;
    return {
      ...bills,
      firstClass,
      columns,
      fields: wanted.fields,
      leftOut,
      hiddenRows,
      notes,
      bytesRead: input.bytesRead,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

function hasOneDate({ start, days, fixedFrom, daily }: Layout): boolean {
  return start < 0 && days < 0 && fixedFrom === undefined && !daily;
}

function layoutNotes(
  { name, places }: Table,
  layout: Layout,
  columns: readonly ColumnUse[],
  { reads, to }: UsageSettings,
): Words[] {
  if (layout.end < 0 && to === undefined) {
    const reason = say`no column holds the end of a period. Say which does with ${mention('columns', 'to=TITLE')}.`;
    throw fileFault('missing-column', name, undefined, reason, 'columns');
  }
  if (layout.daily) {
    return reads
      ? ['The readings were added up between the reads given.']
      : [say`The readings were added up by calendar month. Give ${mention('reads')} for other periods.`];
  }
  if (reads) {
    const reason = say`${mention('reads')} is for daily readings, and these rows are bills.`;
    throw fileFault('bad-input', name, undefined, reason, 'reads');
  }
  const standIn = places.has('bill_date') ? ["The bill's date was taken as the date of its meter read."] : [];
  if (layout.inOneCell?.kind === 'month')
    return ['Each row was taken as a calendar month.', ...unusedNotes(columns, 'dates')];
  if (layout.lead === 1) return ['Both dates were taken as days of service, so "from" is the day before the first.'];
  if (!hasOneDate(layout)) return standIn;
  const note = "The file has no start dates, so each period starts at its account's read before it.";
  return [note, ...standIn, ...unusedNotes(columns, 'dates')];
}

/** With neither an account nor a class, the file is one customer's download. */
function followMeters(
  { places }: Table,
  layout: Layout,
  mayCancel: (rows: Rows, row: number) => boolean,
): Continuity | undefined {
  const saysWhose = layout.account >= 0 || (!places.has('class') && layout.end >= 0);
  return saysWhose ? new Continuity(layout, mayCancel) : undefined;
}

async function* readPeriods(
  { batches }: Table,
  reader: PeriodReader,
  check: (periods: Periods) => void,
  checkEnd?: () => void,
): AsyncGenerator<Periods, void> {
  for await (const rows of batches) {
    const found = reader.read(rows);
    check(found);
    yield found;
  }
  checkEnd?.();
}

/** `faults` has an entry for each of the table's rows. */
function billsOfTotals(
  table: Table,
  faults: readonly (Words | undefined)[],
  cells: CellReader,
  settings: UsageSettings,
  unit: Unit,
): Bills {
  const { name, titles, places } = table;
  const layout = plainLayout(places);
  const continuity = followMeters(table, layout, () => false);
  let passed = 0;
  const periods = readPeriods(table, new PeriodReader(titles, layout, cells), (found) => {
    continuity?.check(found);
    for (let row = 0; row < found.rows.count; row++) {
      const fault = faults[passed++];
      if (fault === undefined) continue;
      found.states[row] = BAD;
      found.faults.set(row, fault);
    }
  });
  return { name, titles, places, cells, quantities: new Quantities(table, cells, settings, unit), continuity, periods };
}
