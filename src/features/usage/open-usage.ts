import { quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/tables/file-error';
import { titleKey } from '../../platform/tables/header';
import { openInput, type Source } from '../../platform/tables/input';
import { type OpenTable, openTable } from '../../platform/tables/open-table';
import { CellReader } from './cell-reader';
import { QUANTITY_COLUMNS, USAGE_COLUMNS } from './columns';
import { Continuity } from './continuity';
import { settleCells } from './conventions';
import { findEarlierReads } from './earlier-reads';
import { type Layout, settleLayout } from './layout';
import { LookAhead } from './look-ahead';
import { BAD, PeriodReader, type Periods } from './periods';
import { Quantities } from './quantities';
import type { UsageSettings } from './settings';

/** Columns that the caller reads, beside those of `USAGE_COLUMNS`. */
export interface MoreColumns {
  readonly columns: Readonly<Record<string, readonly string[]>>;
  /** Those that hold figures. */
  readonly figures: readonly string[];
}

/** A usage file as billing periods, whatever its layout. */
export interface UsageFile extends Pick<OpenTable<string>, 'name' | 'titles' | 'places'> {
  readonly cells: CellReader;
  readonly quantities: Quantities;
  /** None where the file doesn't say whose each row is. */
  readonly continuity: Continuity | undefined;
  readonly firstClass: string | undefined;
  /** How the file was understood, where a person might doubt it. */
  readonly notes: readonly Words[];
  readonly bytesRead: () => number;
  readonly periods: AsyncGenerator<Periods, void>;
  readonly close: () => Promise<unknown>;
}

/** Reads as far as it must to settle the file's layout and conventions, and refuses a file that leaves them open. */
export async function openUsage(source: Source, settings: UsageSettings, more: MoreColumns): Promise<UsageFile> {
  const input = await openInput(source, settings.name);
  const close = (): Promise<unknown> => input.chunks.return();
  const notes: Words[] = [];
  try {
    const required = settings.to === undefined ? [['to', 'end'], QUANTITY_COLUMNS] : [QUANTITY_COLUMNS];
    const table =
      input.kind === 'markup'
        ? await (await import('./green-button')).readGreenButton(input, notes)
        : await openTable<string>(input, {
            columns: { ...more.columns, ...USAGE_COLUMNS },
            required,
            sheet: settings.sheet,
          });
    if (table.otherSheets.length > 0) {
      notes.push(
        say`Only one sheet was read. Give ${mention('sheet')} to read ${table.otherSheets.map(quoted).join(' or ')}.`,
      );
    }
    return { ...(await readPeriods(table, settings, more, notes)), notes, bytesRead: input.bytesRead, close };
  } catch (error) {
    await close();
    throw error;
  }
}

type Opened = Omit<UsageFile, 'notes' | 'bytesRead' | 'close'>;

/** A column titled `Rate` is the class, unless it holds prices. */
async function withRateAsClass(table: OpenTable<string>, ahead: LookAhead): Promise<OpenTable<string>> {
  const place = table.places.has('class') ? undefined : table.places.get('rate');
  if (place === undefined) return table;
  const texts: string[] = [];
  await ahead.each((rows, row) => texts.push(rows.text(row, place)) < 100);
  if (texts.some((text) => /\$|\d[.,]\d/.test(text)) || !texts.some(Boolean)) return table;
  const others = [...table.places].filter(([name]) => name !== 'rate');
  return { ...table, places: new Map([...others, ['class', place]]) };
}

async function readPeriods(
  opened: OpenTable<string>,
  settings: UsageSettings,
  more: MoreColumns,
  notes: Words[],
): Promise<Opened> {
  const ahead = new LookAhead(opened.batches);
  const table = await withRateAsClass(opened, ahead);
  const total = table.places.has('billed') ? undefined : table.titles.find((title) => titleKey(title) === 'total');
  if (total !== undefined) notes.push(`The column ${quoted(total)} was not compared. To check it, title it "billed".`);
  const cells = await settleCells(
    table,
    ahead,
    [...QUANTITY_COLUMNS, 'therm_factor', 'billed', ...more.figures],
    settings,
  );
  const quantities = new Quantities(table, cells, settings);
  const layout = await settleLayout(table, ahead, cells, settings, notes);
  let firstClass: string | undefined;
  await ahead.each((rows, row) => {
    firstClass = rows.text(row, table.places.get('class') ?? -1) || undefined;
    return false;
  });
  if (layout.lead === 1 && !layout.daily)
    notes.push('Both dates were taken as days of service, so "from" is the day before the first.');
  if (settings.reads && !layout.daily) {
    throw fileFault(
      'bad-input',
      table.name,
      undefined,
      say`${mention('reads')} is for daily readings, and these rows are bills.`,
      'reads',
    );
  }

  const hasOneDate = layout.start < 0 && layout.days < 0 && layout.fixedFrom === undefined && !layout.daily;
  const earlier = hasOneDate ? await findEarlierReads(table.name, ahead, layout, cells) : undefined;
  if (hasOneDate) notes.push("The file has no start dates, so each period starts at its account's read before it.");
  const reader = new PeriodReader(table.titles, layout, cells, earlier);
  const whole = { ...table, batches: await ahead.replay() };
  if (!layout.daily) return { ...periodsOf(whole, reader, layout), cells, quantities, firstClass };

  notes.push(
    settings.reads
      ? 'The readings were added up between the reads given.'
      : say`The readings were added up by calendar month. Give ${mention('reads')} for other periods.`,
  );
  const { DailyTotals } = await import('./daily');
  const totals = await new DailyTotals(whole, layout, quantities, settings).read(reader);
  const placeOf = (name: string): number => totals.table.places.get(name) ?? -1;
  const own: Layout = {
    account: placeOf('account'),
    start: placeOf('from'),
    end: placeOf('to'),
    days: -1,
    lead: 0,
    daily: false,
    hourly: false,
  };
  const ownCells = new CellReader(undefined, cells.decimal, undefined);
  return {
    ...periodsOf(totals.table, new PeriodReader(totals.table.titles, own, ownCells), own, totals.faults),
    cells: ownCells,
    quantities: new Quantities(totals.table, ownCells, settings),
    firstClass,
  };
}

function periodsOf(
  { name, titles, places, batches }: OpenTable<string>,
  reader: PeriodReader,
  { account, end }: Layout,
  faults?: readonly (Words | undefined)[],
): Omit<Opened, 'cells' | 'quantities' | 'firstClass'> {
  // With neither an account nor a class, the file is one customer's download.
  const continuity = account >= 0 || (!places.has('class') && end >= 0) ? new Continuity(account) : undefined;
  async function* periods(): AsyncGenerator<Periods, void> {
    let passed = 0;
    for await (const rows of batches) {
      const found = reader.read(rows);
      continuity?.check(found);
      for (let row = 0; faults && row < rows.count; row++) {
        const fault = faults[passed++];
        if (fault === undefined) continue;
        found.states[row] = BAD;
        found.faults.set(row, fault);
      }
      yield found;
    }
  }
  return { name, titles, places, continuity, periods: periods() };
}
