import { quoted } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { type DateOrder, dayMeanings } from '../../../events/values/written-day';
import type { CellValue } from './convention';

/** `order` is the file's, where it is known. */
export function readCellDay(text: string, order: DateOrder | undefined): CellValue {
  const meanings = dayMeanings(text);
  const { 'month-first': monthFirst, 'day-first': dayFirst } = meanings;
  const either = monthFirst ?? dayFirst;
  if (either === undefined) return { reason: `${quoted(text)} is not a date.` };
  if (order !== undefined)
    return meanings[order] ?? { reason: `${quoted(text)} is not a ${order} date, as the file's others are.` };
  if (dayFirst === undefined || dayFirst === either) return either;
  const reason = say`${quoted(text)} may be ${either} or ${dayFirst}. Give ${mention('dateOrder', 'month-first')} or ${mention('dateOrder', 'day-first')}.`;
  return { reason, setting: 'dateOrder' };
}
