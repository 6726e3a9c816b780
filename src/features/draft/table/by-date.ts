import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Table } from '../../../tables/read-table';
import type { RateColumn } from '../../rates';
import { dateReader, isDate } from '../history/dates';
import { withDueDates } from '../history/due';
import type { Precedent } from '../precedent';
import type { Given, Reading } from '../reading';
import { readRateTable } from './read-rate-table';

/** A rate table is one filing. It is a filing for each date where that is asked for, or where a charge has several. */
export function readByDate(table: Table<RateColumn>, precedent: Precedent, given: Given): Reading[] {
  const dates = table.rows.map((row) => row.text('effective'));
  const ofCharges = groupBy(table.rows, (row) => `${row.text('class')}\n${row.text('charge')}`);
  const recurs = [...ofCharges.values()].some(
    (rows) =>
      rows[0]?.text('charge') !== '' && new Set(rows.map((row) => row.text('effective')).filter(Boolean)).size > 1,
  );
  const isSplit =
    recurs || (given.byDate === true && given.effective === undefined && new Set(dates.filter(Boolean)).size > 1);
  if (!isSplit || !isDate(dates[0] ?? '') || !dates.every((text) => text === '' || isDate(text)))
    return [readRateTable(table, precedent, given)];

  const read = dateReader(dates, given.dateOrder);
  let above = '';
  const byDay = groupBy(table.rows, (row) => (above = read(row.text('effective')) ?? above));
  const readings = [...byDay]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([effective, rows]): Reading => {
      const reading = readRateTable({ ...table, rows }, precedent, { ...given, effective });
      // The book does not hold the dates before this one yet, so it cannot show that a row is only a part.
      const parts = reading.rows.map((row) => ({ ...row, isPart: row.total === undefined && row.cells.length > 0 }));
      return { ...reading, rows: parts, isDated: true };
    });
  return withDueDates(readings);
}
