import { dayNumber } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault, pastLimit } from '../../platform/file-error';
import { LIMITS } from '../../tables/limits';
import { type CellReader, NO_DAY } from './cell-reader';
import { type DatedRow, DatedRows } from './dated-rows';
import { downloadConventions } from './known-downloads';
import type { Intervals, Layout } from './layout';
import type { RowFilter } from './row-filter';
import { checkNotCumulative } from './running-totals';
import { LOOK_AHEAD_BYTES, type SampledTable } from './sample';
import type { UsageSettings } from './settings';
import { isByMonth, layoutWithSpans } from './spans';

const SAMPLE_ROWS = 2000;
const MOST_SAMPLED = 100_000;
const SAY_WHICH = say`Give ${mention('dates', 'read')} or ${mention('dates', 'service')}.`;
/** On the local clock, or in UTC for a morning in the Americas. */
const MORNING = /^(0?\d|1[01]):(?!.*p\.?m)|^12:.*a\.?m|^1[2-7]:[\d:.]+ ?(z|utc|gmt|\+00:?00)$/i;
/** The hours at which one gas day ends and the next begins. */
const GAS_DAY_END = /^(0?[5-9]|10):(?!.*p\.?m)/i;
const TIME = /\d\d?:\d\d.*/;

/** Works out from its first rows how a file gives its periods, and refuses a file that leaves that open. */
export async function settleLayout(
  table: SampledTable,
  cells: CellReader,
  filter: RowFilter,
  settings: UsageSettings,
): Promise<Layout> {
  const { name, places, sample, intervals } = table;
  const written = layoutWithSpans(table, cells);
  if (settings.from !== undefined || settings.to !== undefined) return fixedLayout(name, written, settings);
  if (intervals) return { ...written, ...intervals };
  if (written.end < 0) {
    const reason = say`no column holds the end of a period. Say which does with ${mention('columns', 'to=TITLE')}.`;
    throw fileFault('missing-column', name, undefined, reason, 'columns');
  }
  const dated = new DatedRows(written, cells);
  const { all, latest } = dated;
  await sample.lookAhead((rows, row) => {
    if (!filter.isOtherService(rows, row)) dated.add(rows, row);
    const last = all[Math.max(all.length, SAMPLE_ROWS) - 1];
    // In a file sorted by date, an account's second row may be far down.
    return !last || (all.length - latest.size < 10 && (!places.has('from') || last.end - last.start <= 1));
  }, MOST_SAMPLED);
  const lead = isByMonth(places) || (written.start >= 0 && hasServiceDates(table, written, all, settings)) ? 1 : 0;
  const layout = { ...written, ...findIntervals(table, written, all, settings), lead };
  if (!settings.notCumulative) checkNotCumulative(table, layout, all.slice(0, SAMPLE_ROWS), cells, filter.usage);
  if (layout.start >= 0 || layout.days >= 0 || layout.daily) return layout;
  return { ...layout, earlierReads: await findEarlierReads(table, new DatedRows(layout, cells), filter) };
}

function fixedLayout(file: string, layout: Layout, { from, to }: UsageSettings): Layout {
  const refuse = (field: string, reason: Words): Error => fileFault('bad-input', file, undefined, reason, field);
  const both = say`${mention('from')} and ${mention('to')}`;
  if (layout.start >= 0 || layout.end >= 0)
    throw refuse('from', say`${both} are for a file with no dates, and this one has its own.`);
  if (from === undefined || to === undefined) throw refuse('from', say`give both ${both}.`);
  if (to <= from) throw refuse('to', say`${mention('to')} must come after ${mention('from')}.`);
  const span = { first: dayNumber(from), last: dayNumber(to) };
  return { ...layout, readSpan: () => span };
}

/** Whether a row's first date is its first day of service, and not the earlier read. */
function hasServiceDates(table: SampledTable, layout: Layout, all: DatedRow[], { dates }: UsageSettings): boolean {
  if (dates) return dates === 'service';
  // With read dates, a row starts on the day that its neighbour ends; with service dates, on the day after.
  const meetsNeighbour = ({ start, end, previous }: DatedRow, lead: number): boolean =>
    previous !== undefined && (start - previous.end === lead || previous.start - end === lead);
  const fitsDayCount = ({ start, end, days }: DatedRow, lead: number): boolean => end - start + lead === days;
  const votes = (fits: typeof fitsDayCount): Record<'read' | 'service', number> => ({
    read: all.filter((it) => fits(it, 0)).length,
    service: all.filter((it) => fits(it, 1)).length,
  });
  const refuse = (doubt: string): Error =>
    fileFault('ambiguous', table.name, undefined, say`${doubt} ${SAY_WHICH}`, 'dates');
  if (table.places.has('from')) {
    // The titles `from` and `to` mean reads, unless the rows show otherwise.
    const [counts, neighbours] = [votes(fitsDayCount), votes(meetsNeighbour)];
    if (counts.service > Math.max(4 * counts.read, all.length / 3))
      throw refuse('"from" is the earlier meter read, but the day counts take it as a day of service.');
    // One day between two rows may be a gap. A day between every two is how the file is written.
    return neighbours.service > Math.max(4 * neighbours.read, all.length / 3, 1) && counts.read === 0;
  }
  const { read, service } = votes((it, lead) => fitsDayCount(it, lead) || meetsNeighbour(it, lead));
  if (read > 4 * service || all.length === 0) return false;
  const kind = service > 4 * read ? 'service' : downloadConventions(table.titles).dates;
  if (kind) return kind === 'service';
  const title = quoted(table.titles[layout.start]);
  throw refuse(`${title} may be the earlier meter read or the first day of service, and the rows don't show which.`);
}

function findIntervals({ places }: SampledTable, layout: Layout, all: DatedRow[], { dates }: UsageSettings): Intervals {
  const hasStart = layout.start >= 0;
  const time = ({ rows, row }: DatedRow): string =>
    rows.text(row, places.get('time') ?? -1) ||
    (TIME.exec(rows.text(row, hasStart ? layout.start : layout.end))?.[0] ?? '');
  const countDays = ({ start, end, days, previous }: DatedRow): number =>
    hasStart ? end - start : layout.days >= 0 ? days : Math.abs(end - (previous?.end ?? NaN));
  const paired = all.filter(({ previous }) => previous);
  const short = paired.filter((it) => countDays(it) === 0 || countDays(it) === 1);
  const readings = short.filter((it) => it.end !== it.previous?.end || time(it) !== time(it.previous));
  if (readings.length === 0 || 2 * short.length <= paired.length) return layout;
  const hourly = 2 * readings.filter(({ end, previous }) => end === previous?.end).length > readings.length;
  // A day from midnight to midnight, or a gas day from one morning to the next, takes the date of its start.
  const byStart = hasStart
    ? hourly || (!places.has('from') && dates !== 'read') || all.every((it) => MORNING.test(time(it)))
    : !hourly && !places.has('date') && !places.has('time') && all.every((it) => GAS_DAY_END.test(time(it)));
  return { daily: true, hourly, byStart };
}

/** For a file with one date a row, in any order: each line's earlier read, which is its meter's last date before it. */
async function findEarlierReads(
  table: SampledTable,
  dated: DatedRows,
  filter: RowFilter,
): Promise<Map<number, number>> {
  let count = 0;
  const sawAll = await table.sample.lookAhead((rows, row) => {
    if (!filter.isOtherService(rows, row) && !filter.findExclusion(rows, row)?.isNoBill) dated.add(rows, row);
    return ++count <= LIMITS.smallTableRows;
  });
  if (!sawAll) {
    const [limit, unit] = count > LIMITS.smallTableRows ? [LIMITS.smallTableRows, 'rows'] : [LOOK_AHEAD_BYTES, 'bytes'];
    const what = 'a file with no start dates is held in memory, and this one';
    throw pastLimit(table.name, undefined, what, limit, unit, 'Add a "from" or a "days" column.');
  }
  const earlier = new Map<number, number>();
  for (const last of dated.latest.values()) {
    const reads: DatedRow[] = [];
    for (let read: DatedRow | undefined = last; read; read = read.previous) reads.push(read);
    reads.reverse().sort((a, b) => a.end - b.end);
    reads.forEach(({ rows, row }, at) => earlier.set(rows.line(row), reads[at - 1]?.end ?? NO_DAY));
  }
  return earlier;
}
