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
  // A rate that first appears on the last date has no usual interval yet, and takes the table's.
  const last = new Map([...dueDates(dated.map(([, day]) => day))].slice(-1));
  return readings.map((reading) => {
    const { effective = '' } = reading.heading;
    const withDue = <T extends RateRow | RuleRow>(row: T): T => {
      const due = dues.get(seriesOf(row))?.get(effective) ?? last.get(effective);
      return due === undefined || (row.terms.due ?? row.terms.until) ? row : { ...row, terms: { ...row.terms, due } };
    };
    return { ...reading, rows: reading.rows.map(withDue), rules: reading.rules.map(withDue) };
  });
}
