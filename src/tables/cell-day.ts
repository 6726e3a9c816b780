import { quoted } from '../../events/values/error';
import { mention, say } from '../../events/values/wording';
import { type DateOrder, dayMeanings } from '../../events/values/written-day';
import type { CellValue } from './convention';

/** How much later a workbook's day is when it counts from 1904. */
export const DAYS_TO_1904 = 1462;

/** The date that a text names in either order, the month first if both fit. */
export function anyDay(text: string): string | undefined {
  const meanings = dayMeanings(text);
  return meanings['month-first'] ?? meanings['day-first'];
}

export const isDate = (text: string): boolean => anyDay(text) !== undefined;

/** `order` is the file's, where it is known. */
export function readCellDay(text: string, order: DateOrder | undefined, from1904 = false): CellValue {
  const isSerial = from1904 && /^\d{5}(\.\d+)?$/.test(text);
  const meanings = dayMeanings(isSerial ? String(Number(text) + DAYS_TO_1904) : text);
  const { 'month-first': monthFirst, 'day-first': dayFirst } = meanings;
  const either = monthFirst ?? dayFirst;
  if (either === undefined) return { reason: `${quoted(text)} is not a date.` };
  if (order !== undefined)
    return meanings[order] ?? { reason: `${quoted(text)} is not a ${order} date, as the file's others are.` };
  if (dayFirst === undefined || dayFirst === either) return either;
  const reason = say`${quoted(text)} may be ${either} or ${dayFirst}. Give ${mention('dateOrder', 'month-first')} or ${mention('dateOrder', 'day-first')}.`;
  return { reason, setting: 'dateOrder' };
}
