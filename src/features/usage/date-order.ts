import { DATE_ORDERS, type DateOrder } from '../../../events/values/written-day';
import { CellReader, NO_DAY } from './cell-reader';
import { type DatedRow, DatedRows } from './dated-rows';
import { downloadConventions } from './known-downloads';
import type { SampledTable } from './sample';
import { layoutWithSpans } from './spans';

const SAMPLE_ROWS = 100;

const isMonth = (days: number): boolean => days >= 20 && days <= 45;

/**
 * A period's length, with the count of days that its row gives. Where a row has one date, its period is the time since
 * its meter's row above, which is negative in a file that runs newest first.
 */
function measurePeriod({ start, end, days, previous }: DatedRow): { length: number; stated: number }[] {
  if (start !== NO_DAY) return [{ length: end - start, stated: days }];
  return previous ? [{ length: end - previous.end, stated: end < previous.end ? previous.days : days }] : [];
}

/**
 * The order of day and month that makes ordinary periods, where the other makes periods that no meter has. The usual
 * order of a known download comes first, unless the other makes its periods months, as it would if it was saved anew.
 */
export async function orderOfPeriods(table: SampledTable): Promise<DateOrder | undefined> {
  const hasOneDate = !['from', 'start', 'period'].some((field) => table.places.has(field));
  const candidates = [];
  for (const order of DATE_ORDERS) {
    const cells = new CellReader(order, undefined, undefined);
    const dated = new DatedRows(layoutWithSpans(table, cells), cells);
    await table.sample.lookAhead((rows, row) => dated.add(rows, row), SAMPLE_ROWS);
    const periods = dated.all.flatMap(measurePeriod);
    const isBackward = hasOneDate && periods.every(({ length }) => length <= 0);
    const lengths = periods.map(({ length }) => (isBackward ? -length : length));
    const isMiscounted = periods.some(({ length, stated }) => Math.abs(Math.abs(length) - stated) > 1);
    const isPossible = !isMiscounted && lengths.every((days) => days >= 0 && days <= 366);
    const isOrdinary = lengths.length > 0 && lengths.every((days) => days <= 1 || isMonth(days));
    const isMonthly = lengths.length > 0 && lengths.every(isMonth);
    candidates.push({ order, isBackward, isPossible, isOrdinary, isMonthly });
  }
  const usual = downloadConventions(table.titles).dateOrder;
  if (usual && (hasOneDate || !candidates.some(({ order, isMonthly }) => isMonthly && order !== usual))) return usual;
  const [first, second] = candidates.filter(({ isPossible }) => isPossible);
  // Day-first dates and newest-first rows are both unusual, so an order that needs both is not a real rival.
  const isAlone = !second || (second.isBackward && !first?.isBackward);
  return isAlone && first?.isOrdinary ? first.order : undefined;
}
