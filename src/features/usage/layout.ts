import { dayNumber } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import type { Rows } from '../../tables/rows';
import { type CellReader, NO_DAY } from './cell-reader';
import { type ColumnUse, unusedNotes } from './column-map';
import { END_COLUMNS, findPlaces, START_COLUMNS } from './columns';
import { downloadConventions } from './known-downloads';
import type { SampledTable } from './sample';
import { PeriodCells } from './period-cell';
import type { DateKind, UsageSettings } from './settings';

export interface Intervals {
  /** Some rows are readings of a day or less, not bills. */
  readonly daily: boolean;
  /** A day has several readings, each with its time. */
  readonly hourly: boolean;
  /** A reading belongs to the day on which it starts, and not to that of its closing read. */
  readonly byStart: boolean;
}

/** How a file's rows give their periods. A place is -1 where there is no such column. */
export interface Layout extends Intervals {
  readonly account: number;
  /** The column that tells an account's meters apart. */
  readonly meter: number;
  readonly start: number;
  readonly end: number;
  readonly days: number;
  /** Reads the periods in place of `start` and `end`, where one cell has both dates. */
  readonly inOneCell?: PeriodCells;
  /** Read dates that were given for every row, as day numbers. */
  readonly fixedFrom?: number;
  readonly fixedTo?: number;
  /** What to take from the first date to get the earlier read: 1 if it is the first day of service. */
  readonly lead: number;
}

/** The layout of bills with read dates, in these columns. */
export function plainLayout(places: ReadonlyMap<string, number>): Layout {
  const firstPlace = (...names: string[]): number => findPlaces(places, names)[0] ?? -1;
  return {
    account: firstPlace('account'),
    meter: firstPlace('meter'),
    start: firstPlace(...START_COLUMNS),
    end: firstPlace(...END_COLUMNS),
    days: firstPlace('days'),
    lead: 0,
    daily: false,
    hourly: false,
    byStart: false,
  };
}

/** Tells one meter's rows from another's. */
export function meterKey(rows: Rows, row: number, { account, meter }: Pick<Layout, 'account' | 'meter'>): string {
  return meter < 0 ? rows.text(row, account) : `${rows.text(row, account)}\n${rows.text(row, meter)}`;
}

interface SampledRow {
  readonly start: number;
  readonly end: number;
  readonly days: number;
  readonly time: string;
  /** The account's row before this one. */
  readonly previous: SampledRow | undefined;
}

const SAMPLE_ROWS = 1000;
const SAY_WHICH = say`Give ${mention('dates', 'read')} or ${mention('dates', 'service')}.`;
/** On the local clock, or in UTC for a morning in the Americas. */
const MORNING = /^(0?\d|1[01]):(?!.*p\.?m)|^12:.*a\.?m|^1[2-7]:[\d:.]+ ?(z|utc|gmt|\+00:?00)$/i;
/** The hours at which one gas day ends and the next begins. */
const GAS_DAY_END = /^(0?[5-9]|10):(?!.*p\.?m)/i;
const TIME = /\d\d?:\d\d.*/;

export async function settleLayout(
  table: SampledTable,
  stated: Intervals | undefined,
  cells: CellReader,
  filter: { isOtherService(rows: Rows, row: number): boolean },
  settings: UsageSettings,
): Promise<Layout> {
  const { places } = table;
  const plain = plainLayout(places);
  if (settings.from !== undefined || settings.to !== undefined) return fixedLayout(table.name, plain, settings);
  if (stated) return { ...plain, ...stated };
  const kind = (['period', 'month'] as const).find((each) => places.has(each) && !places.has('date'));
  const inOneCell = kind && new PeriodCells(kind, places.get(kind) ?? -1, places.get('year') ?? -1, cells);
  const { days } = plain;
  const [start, end] = inOneCell ? [inOneCell.place, inOneCell.place] : [plain.start, plain.end];
  if (kind === 'month') return { ...plain, start, end, inOneCell, lead: 1 };
  const time = places.get('time') ?? -1;
  const samples: SampledRow[] = [];
  const latest = new Map<string, SampledRow>();
  let pairs = 0;
  await table.sample.lookAhead((rows, row) => {
    const key = meterKey(rows, row, plain);
    const span = inOneCell?.span(rows, row);
    const sample: SampledRow = {
      start: span?.[0] ?? (start < 0 ? NO_DAY : cells.day(rows, row, start)),
      end: span?.[1] ?? cells.day(rows, row, end),
      days: days < 0 ? NaN : Number(rows.text(row, days) || NaN),
      time: rows.text(row, time) || (TIME.exec(rows.text(row, start < 0 ? end : start))?.[0] ?? ''),
      previous: latest.get(key),
    };
    if (sample.end === NO_DAY || (start >= 0 && sample.start === NO_DAY) || filter.isOtherService(rows, row))
      return true;
    latest.set(key, sample);
    if (sample.previous) pairs++;
    // In a file sorted by date, an account's second row may be far down.
    const needsPairs = pairs < 10 && (!places.has('from') || sample.end - sample.start <= 1);
    return samples.push(sample) < (needsPairs ? 100 : 1) * SAMPLE_ROWS;
  });

  const paired = samples.filter((sample) => sample.previous);
  const countDays = (sample: SampledRow): number =>
    start >= 0
      ? sample.end - sample.start
      : days >= 0
        ? sample.days
        : Math.abs(sample.end - (sample.previous?.end ?? NaN));
  const isShort = (sample: SampledRow): boolean => countDays(sample) === 0 || countDays(sample) === 1;
  const intervals = paired.filter(
    (sample) => isShort(sample) && (sample.end !== sample.previous?.end || sample.time !== sample.previous.time),
  );
  const daily = intervals.length > 0 && 2 * paired.filter(isShort).length > paired.length;
  const hourly =
    daily && 2 * intervals.filter((sample) => sample.end === sample.previous?.end).length > intervals.length;

  const dates =
    start < 0
      ? 'read'
      : (settings.dates ?? (places.has('from') ? kindOfFrom(table.name, samples) : kindOfDates(table, samples, start)));
  // A day from midnight to midnight, or a gas day from one morning to the next, takes the date of its start.
  const opensInMorning = samples.every((sample) => MORNING.test(sample.time));
  const endsInMorning =
    !hourly && !places.has('date') && !places.has('time') && samples.every((it) => GAS_DAY_END.test(it.time));
  const byStart =
    daily &&
    (start < 0 ? endsInMorning : hourly || opensInMorning || (!places.has('from') && settings.dates !== 'read'));
  return { ...plain, start, end, inOneCell, lead: dates === 'service' ? 1 : 0, daily, hourly, byStart };
}

function fixedLayout(file: string, places: Layout, { from, to }: UsageSettings): Layout {
  const refuse = (field: string, reason: Words): Error => fileFault('bad-input', file, undefined, reason, field);
  if (places.start >= 0 || places.end >= 0)
    throw refuse(
      'from',
      say`${mention('from')} and ${mention('to')} are for a file with no dates, and this one has its own.`,
    );
  if (from === undefined || to === undefined)
    throw refuse('from', say`give both ${mention('from')} and ${mention('to')}.`);
  if (to <= from) throw refuse('to', say`${mention('to')} must come after ${mention('from')}.`);
  return { ...places, fixedFrom: dayNumber(from), fixedTo: dayNumber(to) };
}

/** With read dates, a row starts on the day that its neighbour ends; with service dates, on the day after. */
function meetsNeighbour({ start, end, previous }: SampledRow, lead: number): boolean {
  return previous !== undefined && (start - previous.end === lead || previous.start - end === lead);
}

function fitsDayCount({ start, end, days }: SampledRow, lead: number): boolean {
  return end - start + lead === days;
}

/** The titles `from` and `to` mean reads. The rows may show otherwise. */
function kindOfFrom(file: string, samples: readonly SampledRow[]): DateKind {
  const saysService = (fits: typeof fitsDayCount, least: number): boolean =>
    samples.filter((it) => fits(it, 1)).length >
    Math.max(4 * samples.filter((it) => fits(it, 0)).length, samples.length / 3, least - 1);
  if (saysService(fitsDayCount, 1)) {
    const reason = say`"from" is the earlier meter read, but the day counts take it as a day of service. ${SAY_WHICH}`;
    throw fileFault('ambiguous', file, undefined, reason, 'dates');
  }
  // One day between two rows may be a gap. A day between every two is how the file is written.
  return saysService(meetsNeighbour, 2) && !samples.some((it) => fitsDayCount(it, 0)) ? 'service' : 'read';
}

function kindOfDates({ name, titles }: SampledTable, samples: readonly SampledRow[], start: number): DateKind {
  const votesFor = (lead: number): number =>
    samples.filter((it) => fitsDayCount(it, lead) || meetsNeighbour(it, lead)).length;
  const [read, service] = [votesFor(0), votesFor(1)];
  if (read > 4 * service || samples.length === 0) return 'read';
  const kind = service > 4 * read ? 'service' : downloadConventions(titles).dates;
  if (kind) return kind;
  const reason = say`${quoted(titles[start])} may be the earlier meter read or the first day of service, and the rows don't show which. ${SAY_WHICH}`;
  throw fileFault('ambiguous', name, undefined, reason, 'dates');
}

export function hasOneDate({ start, days, fixedFrom, daily }: Layout): boolean {
  return start < 0 && days < 0 && fixedFrom === undefined && !daily;
}

/** Refuses a layout that gives no periods, or that the settings do not suit. */
export function checkLayout(file: string, { end, daily }: Layout, { reads, to }: UsageSettings): void {
  if (end < 0 && to === undefined) {
    const reason = say`no column holds the end of a period. Say which does with ${mention('columns', 'to=TITLE')}.`;
    throw fileFault('missing-column', file, undefined, reason, 'columns');
  }
  if (reads && !daily) {
    const reason = say`${mention('reads')} is for daily readings, and these rows are bills.`;
    throw fileFault('bad-input', file, undefined, reason, 'reads');
  }
}

export function layoutNotes(
  { places }: SampledTable,
  layout: Layout,
  columns: readonly ColumnUse[],
  { reads }: UsageSettings,
): Words[] {
  if (layout.daily) {
    return reads
      ? ['The readings were added up between the reads given.']
      : [say`The readings were added up by calendar month. Give ${mention('reads')} for other periods.`];
  }

  const standIn = places.has('bill_date') ? ["The bill's date was taken as the date of its meter read."] : [];
  if (layout.inOneCell?.kind === 'month')
    return ['Each row was taken as a calendar month.', ...unusedNotes(columns, 'dates')];
  if (layout.lead === 1) return ['Both dates were taken as days of service, so "from" is the day before the first.'];
  if (!hasOneDate(layout)) return standIn;
  const note = "The file has no start dates, so each period starts at its account's read before it.";
  return [note, ...standIn, ...unusedNotes(columns, 'dates')];
}
