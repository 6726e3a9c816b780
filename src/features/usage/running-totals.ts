import { quoted } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { fileFault } from '../../platform/file-error';
import type { CellReader } from './cell-reader';
import type { DatedRow } from './dated-rows';
import type { Intervals } from './layout';
import type { SampledTable } from './sample';

/**
 * Whether a meter's values, oldest first, are a register's. Usage rises into winter too, but not for long, and not by
 * steps that are small beside it. The fewer the rises, the smaller they must be. A register may be reset now and then.
 */
function isRunningTotal(values: readonly number[], isDaily: boolean, isCalledTotal: boolean): boolean {
  const changes = values.slice(1).map((value, at) => (value - (values[at] ?? 0)) / value);
  const rises = changes.filter((change) => change > 0);
  const falls = changes.filter((change) => change < 0).length;
  if (10 * falls > rises.length) return false;
  const largest = Math.max(...rises);
  if (rises.length >= (isDaily ? 6 : 9)) return true;
  return (
    (rises.length >= 5 && largest <= 0.3) ||
    (rises.length >= (isCalledTotal ? 1 : 3) && largest <= (isCalledTotal ? 0.02 * rises.length : 0.05))
  );
}

/** Refuses a file whose usage column seems to hold what the meter has counted so far, which must never be billed. */
export function checkNotCumulative(
  { name, titles }: SampledTable,
  layout: Intervals,
  dated: readonly DatedRow[],
  cells: CellReader,
  usage: number,
): void {
  const reads = dated.flatMap(({ rows, row, meter, end }) => {
    const digits = cells.scaled(rows, row, usage);
    return digits >= 0 ? { meter, day: end, value: digits / 10 ** cells.decimals } : [];
  });
  const meters = [...groupBy(reads, ({ meter }) => meter).values()].flatMap((all) => {
    // Rows of one date are hours, or different customers, and say nothing of the order.
    const days = [...new Map(all.map(({ day, value }) => [day, value]))].sort(([a], [b]) => a - b);
    if (layout.hourly) return [(all[0]?.day === days[0]?.[0] ? all : all.toReversed()).map(({ value }) => value)];
    return days.length > 1 && 2 * days.length > all.length ? [days.map(([, value]) => value)] : [];
  });
  const title = titles[usage] ?? '';
  const running = meters.filter((values) => isRunningTotal(values, layout.daily, /total/i.test(title)));
  if (2 * running.length <= meters.length && !running.some((values) => values.length > 12)) return;
  const reason = say`${quoted(title)} keeps rising, as a meter's running total does. Give each period's own usage, or ${mention('notCumulative')} if this is it.`;
  throw fileFault('ambiguous', name, undefined, reason, 'notCumulative');
}
