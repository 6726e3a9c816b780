import { canonicalJson } from '../../../../events/values/canonical-json';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { RateRow, Reading, RuleRow } from '../reading';
import { dueDates } from './dates';

const seriesOf = (row: RateRow | RuleRow): string =>
  canonicalJson([
    row.code,
    row.when ?? {},
    ...('rule' in row ? [row.id ?? ''] : [row.charge, row.isPart ? row.cells.map((it) => it.component) : []]),
  ]);

/** Makes each rate of a history fall due when the next was expected, unless the table gives it a lifetime. */
export function withDueDates(readings: readonly Reading[]): Reading[] {
  const dated = readings
    .filter(({ isProposed }) => !isProposed)
    .flatMap(({ rows, rules, heading }) =>
      [...rows, ...rules].map((row) => [seriesOf(row), heading.effective ?? ''] as const),
    );
  const dues = new Map(
    [...groupBy(dated, ([series]) => series)].map(([series, all]) => [series, dueDates(all.map(([, day]) => day))]),
  );
  return readings.map((reading) => {
    const withDue = <T extends RateRow | RuleRow>(row: T): T => {
      const due = dues.get(seriesOf(row))?.get(reading.heading.effective ?? '');
      return due === undefined || (row.terms.due ?? row.terms.until) ? row : { ...row, terms: { ...row.terms, due } };
    };
    return { ...reading, rows: reading.rows.map(withDue), rules: reading.rules.map(withDue) };
  });
}
