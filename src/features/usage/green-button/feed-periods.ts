import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Reading } from './feed-entries';
import { FEED_UNITS, type Series } from './feed-series';
import { DAY, type LocalTime, onLocalClock } from './local-time';

/** A reading with its days of service, as day numbers. */
export interface DatedReading {
  readonly reading: Reading;
  readonly series: Series;
  readonly first: number;
  readonly last: number;
  /** On the local clock, for a reading of less than a day. */
  readonly time: string;
  cost: string | undefined;
}

/**
 * The date of a day that starts at this moment: midnight in UTC or on the local clock, or a gas day's morning. In a
 * feed with no time zone, the four hours before midnight in UTC are taken as midnight in Europe.
 */
function dayStarting(utc: number, zone: LocalTime | undefined): number {
  const local = zone && onLocalClock(utc, zone) + 3600;
  const isUtcMidnight = (utc + 3600) % DAY <= 7200;
  return Math.floor((local === undefined || isUtcMidnight ? utc + 4 * 3600 : local) / DAY);
}

/** A reading lasts up to its end, so one that ends at midnight has no part in the next day. */
function datedReadings(series: Series, zone: LocalTime | undefined): DatedReading[] {
  const firstStart = Number(series.readings[0]?.start);
  // With no time zone, the first reading is taken to start at midnight.
  const clock = zone ?? new Map([['tzOffset', String(DAY * Math.round(firstStart / DAY) - firstStart)]]);
  return series.readings.map((reading) => {
    const [start, duration] = [Number(reading.start), Number(reading.duration)];
    const local = duration < DAY - 3600 ? onLocalClock(start, clock) : undefined;
    const first = local === undefined ? dayStarting(start, zone) : Math.floor(local / DAY);
    const last = local === undefined ? Math.max(first, first + Math.round(duration / DAY) - 1) : first;
    const time = local === undefined ? '' : new Date(local * 1000).toISOString().slice(11, 16);
    return { reading, series, first, last, time, cost: reading.cost };
  });
}

/** The lower the better: bills before summaries of them, then days, hours and less; and energy before volume. */
function seriesRank({ readings, type, isSummary }: Series): number {
  const longest = readings.reduce((most, { duration }) => Math.max(most, Number(duration)), 0);
  const kindRank = isSummary ? 1 : longest >= 2 * DAY ? 0 : longest >= DAY - 3600 ? 2 : longest >= 3600 ? 3 : 4;
  return FEED_UNITS.size * kindRank + [...FEED_UNITS.keys()].indexOf(type.get('uom') ?? '');
}

/** One meter's usage, each day once: from the best series that has the day. */
export function withoutRepeatedDays(all: readonly Series[], zone: LocalTime | undefined): DatedReading[] {
  let kept: DatedReading[] = [];
  for (const [, equals] of [...groupBy(all, seriesRank)].sort(([a], [b]) => a - b)) {
    const owners = new Map<string, Series>();
    const readings = equals.flatMap((series) => datedReadings(series, zone)).sort((a, b) => a.first - b.first);
    let at = 0;
    const added = readings.filter((each) => {
      const { start, duration, value } = each.reading;
      const key = [start, duration, value].join();
      if ((owners.get(key) ?? each.series) !== each.series) return false;
      owners.set(key, each.series);
      while ((kept[at]?.last ?? Infinity) < each.first) at++;
      const better = kept[at];
      if (better?.first === each.first && better.last === each.last) better.cost ??= each.cost;
      return better === undefined || better.first > each.last;
    });
    kept = [...kept, ...added].sort((a, b) => a.first - b.first);
  }
  return kept;
}
