import { addDays, type Day, daysBetween } from '../../../events/values/calendar';
import { isUnit } from '../../../events/values/units';
import { mechanism, noBoundaries } from '../mechanism';
import type { Outline, PlannedLine } from '../plan';

/** The days of each part of the period that comes before the line's run: its charge's earlier runs, and any gaps. */
function partsBefore(line: PlannedLine, { lines, firstDay }: Outline): number[] {
  const runs = lines.filter(
    ({ code, charge, lastDay }) => code === line.code && charge === line.charge && lastDay < line.firstDay,
  );
  const starts = [
    ...new Set([firstDay, ...runs.flatMap((run) => [run.firstDay, addDays(run.lastDay, 1)]), line.firstDay]),
  ];
  return starts
    .sort()
    .slice(1)
    .map((start, at) => daysBetween(starts[at] as Day, start));
}

/** A tariff's own rounding of usage. Its ways of counting days and choosing rates hold for every mechanism, so the context has them. */
export const billing = mechanism({
  boundaries: noBoundaries,
  plan(outline, context) {
    const { 'usage-decimals': usageDecimals, 'split-decimals': decimals } = context.billing;
    if (decimals === undefined) return usageDecimals === undefined ? outline : { ...outline, usageDecimals };
    const lines = outline.lines.map((line) =>
      isUnit(line.per) && line.days < outline.days
        ? { ...line, split: { decimals, before: partsBefore(line, outline) } }
        : line,
    );
    return { ...outline, usageDecimals, lines };
  },
});
