import { dayNumber } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/tables/file-error';
import type { OpenTable } from '../../platform/tables/open-table';
import { type CellReader, NO_DAY } from './cell-reader';
import { conventionsOfLayout } from './downloads';
import type { LookAhead } from './look-ahead';
import type { DateKind, UsageSettings } from './settings';

/** How a file's rows give their periods. A place is -1 where there is no such column. */
export interface Layout {
  readonly account: number;
  readonly start: number;
  readonly end: number;
  readonly days: number;
  /** Read dates that were given for every row, as day numbers. */
  readonly fixedFrom?: number;
  readonly fixedTo?: number;
  /** What to take from the first date to get the earlier read: 1 if it is the first day of service. */
  readonly lead: number;
  /** The rows are readings of a day or less, not bills. */
  readonly daily: boolean;
  /** A day has several readings, each with its time. */
  readonly hourly: boolean;
}

interface Sample {
  readonly start: number;
  readonly end: number;
  readonly days: number;
  readonly time: string;
  /** The account's row before this one. */
  readonly previous: Sample | undefined;
}

const SAMPLE_ROWS = 1000;
const SAY_WHICH = say`Give ${mention('dates', 'read')} or ${mention('dates', 'service')}.`;
const TIME = /\d\d?:\d\d.*/;

export async function settleLayout(
  table: OpenTable<string>,
  ahead: LookAhead,
  cells: CellReader,
  settings: UsageSettings,
  notes: Words[],
): Promise<Layout> {
  const placeOf = (...names: string[]): number => names.flatMap((name) => table.places.get(name) ?? [])[0] ?? -1;
  const [account, start, end, days] = [
    placeOf('account'),
    placeOf('from', 'start'),
    placeOf('to', 'end'),
    placeOf('days'),
  ];
  if (settings.from !== undefined || settings.to !== undefined)
    return fixedLayout(table.name, { account, start, end, days }, settings);
  const time = placeOf('time');
  const samples: Sample[] = [];
  const latest = new Map<string, Sample>();
  let pairs = 0;
  await ahead.each((rows, row) => {
    const key = rows.text(row, account);
    const sample: Sample = {
      start: start < 0 ? NO_DAY : cells.day(rows, row, start),
      end: cells.day(rows, row, end),
      days: days < 0 ? NaN : Number(rows.text(row, days) || NaN),
      time: rows.text(row, time) || (TIME.exec(rows.text(row, start < 0 ? end : start))?.[0] ?? ''),
      previous: latest.get(key),
    };
    if (sample.end === NO_DAY || (start >= 0 && sample.start === NO_DAY)) return true;
    latest.set(key, sample);
    if (sample.previous) pairs++;
    // In a file sorted by date, an account's second row may be far down.
    const needsPairs = pairs < 10 && (!table.places.has('from') || sample.end - sample.start <= 1);
    return samples.push(sample) < (needsPairs ? 100 : 1) * SAMPLE_ROWS;
  });

  const paired = samples.filter((sample) => sample.previous);
  const lengthOf = (sample: Sample): number =>
    start >= 0
      ? sample.end - sample.start
      : days >= 0
        ? sample.days
        : Math.abs(sample.end - (sample.previous?.end ?? NaN));
  const isShort = (sample: Sample): boolean => lengthOf(sample) === 0 || lengthOf(sample) === 1;
  const steps = paired.filter(
    (sample) => isShort(sample) && (sample.end !== sample.previous?.end || sample.time !== sample.previous.time),
  );
  const daily = steps.length > 0 && 2 * paired.filter(isShort).length > paired.length;
  const hourly = daily && 2 * steps.filter((sample) => sample.end === sample.previous?.end).length > steps.length;

  const dates =
    start < 0
      ? 'read'
      : (settings.dates ??
        (table.places.has('from') ? asReads(table.name, samples, notes) : kindOfDates(table, samples, start)));
  return { account, start, end, days, lead: dates === 'service' ? 1 : 0, daily, hourly };
}

function fixedLayout(
  file: string,
  places: Pick<Layout, 'account' | 'start' | 'end' | 'days'>,
  { from, to }: UsageSettings,
): Layout {
  const refuse = (field: string, reason: Words): Error => fileFault('bad-input', file, undefined, reason, field);
  if (places.start >= 0 || places.end >= 0)
    throw refuse(
      'from',
      say`${mention('from')} and ${mention('to')} are for a file with no dates, and this one has its own.`,
    );
  if (from === undefined || to === undefined)
    throw refuse('from', say`give both ${mention('from')} and ${mention('to')}.`);
  if (to <= from) throw refuse('to', say`${mention('to')} must come after ${mention('from')}.`);
  return { ...places, fixedFrom: dayNumber(from), fixedTo: dayNumber(to), lead: 0, daily: false, hourly: false };
}

/** With read dates, a row starts on the day that its neighbour ends; with service dates, on the day after. */
function meetsNeighbour({ start, end, previous }: Sample, lead: number): boolean {
  return previous !== undefined && (start - previous.end === lead || previous.start - end === lead);
}

function fitsDayCount({ start, end, days }: Sample, lead: number): boolean {
  return end - start + lead === days;
}

/** The titles `from` and `to` mean reads. The rows may speak against that. */
function asReads(file: string, samples: readonly Sample[], notes: Words[]): DateKind {
  const saysService = (fits: typeof fitsDayCount): boolean =>
    samples.filter((it) => fits(it, 1)).length >
    Math.max(4 * samples.filter((it) => fits(it, 0)).length, samples.length / 3);
  if (saysService(fitsDayCount)) {
    const reason = say`"from" is the earlier meter read, but the day counts take it as a day of service. ${SAY_WHICH}`;
    throw fileFault('ambiguous', file, undefined, reason, 'dates');
  }
  if (saysService(meetsNeighbour)) {
    notes.push(
      say`"from" was taken as the earlier read, so a day is missing between rows. If it is a day of service, give ${mention('dates', 'service')}.`,
    );
  }
  return 'read';
}

function kindOfDates({ name, titles }: OpenTable<string>, samples: readonly Sample[], start: number): DateKind {
  const votesFor = (lead: number): number =>
    samples.filter((it) => fitsDayCount(it, lead) || meetsNeighbour(it, lead)).length;
  const [read, service] = [votesFor(0), votesFor(1)];
  if (read > 4 * service || samples.length === 0) return 'read';
  const kind = service > 4 * read ? 'service' : conventionsOfLayout(titles).dates;
  if (kind) return kind;
  const reason = say`${quoted(titles[start])} may be the earlier meter read or the first day of service, and the rows don't show which. ${SAY_WHICH}`;
  throw fileFault('ambiguous', name, undefined, reason, 'dates');
}
