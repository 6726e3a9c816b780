import { fileFault } from '../../platform/tables/file-error';
import { LIMITS } from '../../platform/tables/limits';
import { type CellReader, NO_DAY } from './cell-reader';
import type { Layout } from './layout';
import type { LookAhead } from './look-ahead';

/** For a file with one date a row, in any order: each line's earlier read, which is its account's last date before it. */
export async function findEarlierReads(
  file: string,
  ahead: LookAhead,
  layout: Layout,
  cells: CellReader,
): Promise<Map<number, number>> {
  const reads: { line: number; account: number; day: number }[] = [];
  const accounts = new Map<string, number>();
  const sawAll = await ahead.each((rows, row) => {
    const name = rows.text(row, layout.account);
    const account = accounts.get(name) ?? accounts.size;
    const day = cells.day(rows, row, layout.end);
    accounts.set(name, account);
    if (day !== NO_DAY) reads.push({ line: rows.line(row), account, day });
    return reads.length <= LIMITS.smallTableRows;
  });
  if (!sawAll) {
    const reason = `a file with no start dates is held in memory, and this one is past the limit of ${LIMITS.smallTableRows} rows or 24 MB. Add a "from" or a "days" column.`;
    throw fileFault('too-large', file, undefined, reason);
  }
  reads.sort((a, b) => a.account - b.account || a.day - b.day);
  const earlier = new Map<number, number>();
  reads.forEach(({ line, account }, at) => {
    const before = reads[at - 1];
    if (before?.account === account) earlier.set(line, before.day);
  });
  return earlier;
}
