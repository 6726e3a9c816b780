import { dayNumber } from '../../../events/values/calendar';
import { DATE_ORDERS, type DateOrder, dayMeanings } from '../../../events/values/written-day';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { plainLayout } from './layout';
import { splitPeriod } from './period-cell';
import type { Sample } from './sample';

const isMonth = (days: number): boolean => days >= 20 && days <= 45;

/**
 * Each period's days under one order, with the count that its row gives. Where a row has one date, its period is the
 * time since its meter's row above, which is negative in a file that runs newest first.
 */
function periodLengths(
  sample: Sample,
  places: ReadonlyMap<string, number>,
  order: DateOrder,
): { days: number; stated: number }[] {
  const { account, meter, start, end, days } = plainLayout(places);
  const day = (text = ''): number => dayNumber(dayMeanings(text)[order] ?? '');
  const stated = (cells: readonly string[] | undefined): number => Number(cells?.[days] || NaN);
  const period = places.get('period');
  if (start >= 0 || period !== undefined) {
    return sample.rows.map((cells) => {
      const [first, last] =
        period === undefined ? [cells[start], cells[end]] : (splitPeriod(cells[period] ?? '') ?? []);
      return { days: day(last) - day(first), stated: stated(cells) };
    });
  }
  return [...groupBy(sample.rows, (cells) => [cells[account], cells[meter]].join()).values()].flatMap((rows) =>
    rows.slice(1).map((cells, above) => {
      const gap = day(cells[end]) - day(rows[above]?.[end]);
      return { days: gap, stated: stated(gap < 0 ? rows[above] : cells) };
    }),
  );
}

/**
 * The order of day and month that makes ordinary periods, where the other makes periods that no meter has. The `usual`
 * order of a known download comes first, unless the other makes its periods months, as it would if it was saved anew.
 */
export function orderOfPeriods(
  sample: Sample,
  places: ReadonlyMap<string, number>,
  usual: DateOrder | undefined,
): DateOrder | undefined {
  const hasOneDate = !['from', 'start', 'period'].some((field) => places.has(field));
  const candidates = DATE_ORDERS.map((order) => {
    const periods = periodLengths(sample, places, order).filter(({ days }) => !Number.isNaN(days));
    const isBackward = hasOneDate && periods.every(({ days }) => days <= 0);
    const lengths = periods.map(({ days, stated }) => ({ days: isBackward ? -days : days, stated }));
    const isPossible = lengths.every(({ days, stated }) => days >= 0 && days <= 366 && !(Math.abs(days - stated) > 1));
    return {
      order,
      isBackward,
      isPossible,
      isOrdinary: lengths.length > 0 && lengths.every(({ days }) => days <= 1 || isMonth(days)),
      isMonthly: lengths.length > 0 && lengths.every(({ days }) => isMonth(days)),
    };
  });
  if (usual && (hasOneDate || !candidates.some(({ order, isMonthly }) => isMonthly && order !== usual))) return usual;
  const [first, second] = candidates.filter(({ isPossible }) => isPossible);
  // Day-first dates and newest-first rows are both unusual, so an order that needs both is not a real rival.
  const isAlone = !second || (second.isBackward && !first?.isBackward);
  return isAlone && first?.isOrdinary ? first.order : undefined;
}
