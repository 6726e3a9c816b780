import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { pastLimit } from '../../platform/file-error';
import { LIMITS } from '../../tables/limits';
import { type CellReader, NO_DAY } from './cell-reader';
import { type Layout, meterKey } from './layout';
import { LOOK_AHEAD_BYTES, type SampledTable } from './sample';
import type { RowFilter } from './row-filter';

/** For a file with one date a row, in any order: each line's earlier read, which is its account's last date before it. */
export async function findEarlierReads(
  { name, sample }: SampledTable,
  layout: Layout,
  cells: CellReader,
  filter: RowFilter,
): Promise<Map<number, number>> {
  const byMeter = new Map<string, { line: number; day: number }[]>();
  let count = 0;
  const sawAll = await sample.lookAhead((rows, row) => {
    const day = cells.day(rows, row, layout.end);
    if (day !== NO_DAY && !filter.isOtherService(rows, row) && !filter.findExclusion(rows, row)?.isNoBill)
      getOrCreate(byMeter, meterKey(rows, row, layout), () => []).push({ line: rows.line(row), day });
    return ++count <= LIMITS.smallTableRows;
  });
  if (!sawAll) {
    const [limit, unit] = count > LIMITS.smallTableRows ? [LIMITS.smallTableRows, 'rows'] : [LOOK_AHEAD_BYTES, 'bytes'];
    const what = 'a file with no start dates is held in memory, and this one';
    throw pastLimit(name, undefined, what, limit, unit, 'Add a "from" or a "days" column.');
  }
  const earlier = new Map<number, number>();
  for (const reads of byMeter.values())
    reads.sort((a, b) => a.day - b.day).forEach(({ line }, at) => earlier.set(line, reads[at - 1]?.day ?? NO_DAY));
  return earlier;
}
