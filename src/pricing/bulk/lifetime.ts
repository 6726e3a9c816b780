import type { Change, RateChange } from '../../../events/filings/change';
import { ALL_MONTHS, type Day, dayNumber, LAST_DAY } from '../../../events/values/calendar';
import { countDecimals } from '../../../events/values/figure';
import { revisionAfterGap, sheetRevisions } from '../../../projections/catalog/sheets';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { DatedChange } from '../../../projections/timeline/series';
import { dueDay } from '../../../projections/timeline/staleness';
import { OPEN } from './spans';

/** The days that matter to a change, as day numbers, and what `Evidence` will say of a bill that uses it. */
export interface Lifetime {
  readonly dated: DatedChange;
  /** The most that any of its rates has. */
  readonly decimals: number;
  readonly isReported: boolean;
  readonly start: number;
  readonly staleFrom: number;
  /** From this day, a revision of its sheet that is not on record may have replaced it. */
  readonly gapFrom: number;
  readonly isProposed: boolean;
  readonly isInterim: boolean;
  /** The later days on which it ends or becomes less certain, apart from the whole book's `firstStaleDay`. */
  readonly turns: readonly number[];
  /** The months that it holds in and not in the month before, or the other way round. */
  readonly seasons: readonly number[];
}

const dayAfter = (day: Day | undefined): number => (day === undefined ? OPEN : (dayNumber(day) + 1) | 0);

/** The day on which every change with no `due` of its own turns stale. */
export const firstStaleDay = (tariff: Tariff): number => dayAfter(tariff.currentUntil);

function firstDayInGap(tariff: Tariff, { sheet }: Change): number {
  if (!sheet || sheet.revision === 'unknown' || !revisionAfterGap(tariff, sheet.number, sheet.revision, LAST_DAY))
    return OPEN;
  const dues = sheetRevisions(tariff, sheet.number).filter(({ revision, due }) => revision === sheet.revision && due);
  return Math.max(-OPEN, ...dues.map(({ due }) => dayAfter(due)));
}

/** Of a figure, or of any in a list or mapping. */
export function mostDecimals(value: string | object = ''): number {
  if (typeof value === 'string') return countDecimals(value);
  return (Object.values(value) as (string | object)[]).reduce<number>(
    (most, each) => Math.max(most, mostDecimals(each)),
    0,
  );
}

function findLifetime(tariff: Tariff, dated: DatedChange): Lifetime {
  const { change, commit } = dated;
  const { until, due, months = ALL_MONTHS } = change;
  const start = dayNumber(dated.start) | 0;
  const [staleFrom, gapFrom] = [dayAfter(dueDay(tariff, dated)), firstDayInGap(tariff, change)];
  const turns = [dayAfter(until), dayAfter(due), gapFrom].filter((day) => day > start && day < OPEN);
  const seasons = ALL_MONTHS.filter((month) => months.includes(month) !== months.includes(month - 1 || 12));
  const standing = tariff.countedStanding(commit);
  const moved = 'moves' in change && change.moves ? tariff.book.filings.standing(change.moves, tariff.view) : null;
  const isInterim = [standing, moved].some((it) => it?.isInterim);
  const [isReported, isProposed] = [change.basis === 'reported', standing?.status !== 'approved'];
  const { rate, rates, restates } = change as Partial<RateChange>;
  const decimals = mostDecimals([rate, rates, restates]);
  return { dated, decimals, isReported, start, staleFrom, gapFrom, isProposed, isInterim, turns, seasons };
}

/** Each is worked out once for all the change's classes. */
export function lifetimes(tariff: Tariff): (dated: DatedChange) => Lifetime {
  const known = tariff.remember('lifetimes', () => new Map<DatedChange, Lifetime>());
  return (dated) => known.get(dated) ?? getOrCreate(known, dated, () => findLifetime(tariff, dated));
}
