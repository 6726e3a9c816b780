import { pastLimit } from '../../platform/file-error';
import { LIMITS } from '../../tables/limits';
import { type CellReader, NO_DAY } from './cell-reader';
import { type Layout, meterKey } from './layout';
import { LOOK_AHEAD_BYTES, type LookAhead } from './look-ahead';
import { Screen } from './screen';

/** For a file with one date a row, in any order: each line's earlier read, which is its account's last date before it. */
export async function findEarlierReads(
  file: string,
  ahead: LookAhead,
  layout: Layout,
  cells: CellReader,
  screen: Screen,
): Promise<Map<number, number>> {
  const reads: { line: number; account: number; day: number }[] = [];
  const accounts = new Map<string, number>();
  let count = 0;
  const sawAll = await ahead.each((rows, row) => {
    const name = meterKey(rows, row, layout);
    const account = accounts.get(name) ?? accounts.size;
    const day = cells.day(rows, row, layout.end);
    accounts.set(name, account);
    if (day !== NO_DAY && !screen.isOtherService(rows, row)) reads.push({ line: rows.line(row), account, day });
    return ++count <= LIMITS.smallTableRows;
  });
  if (!sawAll) {
    const [limit, unit] = count > LIMITS.smallTableRows ? [LIMITS.smallTableRows, 'rows'] : [LOOK_AHEAD_BYTES, 'bytes'];
    const what = 'a file with no start dates is held in memory, and this one';
    throw pastLimit(file, undefined, what, limit, unit, 'Add a "from" or a "days" column.');
  }
  reads.sort((a, b) => a.account - b.account || a.day - b.day);
  const earlier = new Map<number, number>();
  reads.forEach(({ line, account }, at) => {
    const before = reads[at - 1];
    if (before?.account === account) earlier.set(line, before.day);
  });
  return earlier;
}
