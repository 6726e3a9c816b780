import { addDays, type Day, daysInMonth, firstOfMonth, isDay } from '../../../events/values/calendar';
import { Exact, type Figure, sumOf } from '../../../events/values/figure';
import { type Unit, UNITS } from '../../../events/values/units';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { fileFault } from '../../platform/tables/file-error';
import { GivenFile } from '../../platform/tables/given-file';
import { readTable, type TableRow } from '../../platform/tables/read-table';
import { TableSettings } from '../../platform/tables/settings';
import type { UsageMonth } from './ratchet';

const COLUMNS = {
  date: ['day', 'gas day'],
  month: ['billing month'],
  from: ['previous read date'],
  to: ['read date'],
  mddv: ['peak day', 'highest day', 'actual mddv'],
} as const;

type Row = TableRow<string>;

function calendarMonth(day: Day): Pick<UsageMonth, 'from' | 'to'> {
  return { from: addDays(firstOfMonth(day), -1), to: addDays(firstOfMonth(day, 1), -1) };
}

function monthsOfDays(name: string, days: readonly { day: Day; therms: Figure }[]): UsageMonth[] {
  return [...groupBy(days, ({ day }) => firstOfMonth(day))].map(([first, readings]) => {
    const dates = new Set(readings.map(({ day }) => day));
    if (dates.size < readings.length)
      throw fileFault('bad-row', name, undefined, `a day of ${first.slice(0, 7)} is given twice.`);
    const all = Array.from({ length: daysInMonth(first) }, (_, index) => addDays(first, index));
    const missing = all.find((day) => !dates.has(day));
    if (missing) {
      throw fileFault(
        'bad-row',
        name,
        undefined,
        `${missing} has no reading. Daily usage must cover whole months; monthly usage needs the columns from and to, or month.`,
      );
    }
    const therms = readings.map((reading) => reading.therms);
    return { ...calendarMonth(first), therms: sumOf(therms).toFixed(), peakDay: Exact.max(...therms).toFixed() };
  });
}

/** Daily readings (`date`), billing periods (`from`, `to`) or calendar months (`month`), each with its usage in the book's unit. */
export async function readUsageMonths(
  { source, name }: GivenFile,
  unit: Unit = 'therm',
  settings: TableSettings = {},
): Promise<UsageMonth[]> {
  const { field } = UNITS[unit];
  const { rows, places } = await readTable<string>(source, {
    name,
    columns: { ...COLUMNS, [field]: [`usage (${field})`] },
    required: [field, ['date', 'month', 'to']],
    ...settings,
  });
  const need = <T>(row: Row, column: string, value: T | undefined): T => {
    if (value === undefined) throw fileFault('bad-cell', name, row.line, `${column} is missing.`);
    return value;
  };
  const thermsOf = (row: Row): Figure => need(row, field, row.figure(field));
  const periodOf = (row: Row): Pick<UsageMonth, 'from' | 'to'> => {
    if (places.has('to')) return { from: need(row, 'from', row.day('from')), to: need(row, 'to', row.day('to')) };
    const first = `${row.text('month')}-01`;
    return calendarMonth(isDay(first) ? first : need(row, 'month', row.day('month')));
  };
  if (places.has('to') || !places.has('date')) {
    return rows.map((row) => ({ ...periodOf(row), therms: thermsOf(row), peakDay: row.figure('mddv') }));
  }
  return monthsOfDays(
    name,
    rows.map((row) => ({ day: need(row, 'date', row.day('date')), therms: thermsOf(row) })),
  );
}
