import { isDay } from '../../../events/values/calendar';
import { Exact, type Figure, sumOf, toFigure } from '../../../events/values/figure';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { fileFault } from '../../platform/tables/file-error';
import { GivenFile } from '../../platform/tables/given-file';
import { readTable, type TableRow } from '../../platform/tables/read-table';
import { TableSettings } from '../../platform/tables/settings';
import { isTemperature } from '../../pricing/degree-days';

const COLUMNS = {
  date: ['day'],
  station: ['station id'],
  tmax: ['max', 'high', 'max temperature', 'dly-tmax-normal', 'TMAX (Degrees Fahrenheit)'],
  tmin: ['min', 'low', 'min temperature', 'dly-tmin-normal', 'TMIN (Degrees Fahrenheit)'],
  tavg: ['mean', 'average', 'temperature', 'dly-tavg-normal', 'TAVG (Degrees Fahrenheit)'],
} as const;

type Row = TableRow<keyof typeof COLUMNS>;

/** NOAA writes -9999 for a reading that it lacks. */
function reading(row: Row, column: 'tmax' | 'tmin' | 'tavg'): Figure | undefined {
  const figure = /^(na|n\/a|m)$/i.test(row.text(column)) ? undefined : row.figure(column);
  return figure !== undefined && new Exact(figure).abs().lt(999) ? figure : undefined;
}

/** The mean of the day's high and low, as NOAA's degree days have it; the file's own mean only where it has no others. */
function meanOf(row: Row, hasRange: boolean): Figure | undefined {
  if (!hasRange) return reading(row, 'tavg');
  const [high, low] = [reading(row, 'tmax'), reading(row, 'tmin')];
  return high === undefined || low === undefined ? undefined : new Exact(high).plus(low).div(2).toFixed();
}

async function readMeans(
  { source, name }: GivenFile,
  settings: TableSettings,
): Promise<{ day: string; mean: Figure; line: number }[]> {
  const { rows, places } = await readTable(source, {
    name,
    columns: COLUMNS,
    required: ['date', ['tmax', 'tavg']],
    ...settings,
  });
  const stations = new Set(rows.map((row) => row.text('station')));
  if (stations.size > 1) {
    throw fileFault('ambiguous', name, undefined, `it has ${stations.size} stations. Keep the customer's one only.`);
  }
  const hasRange = places.has('tmax') && places.has('tmin');
  const means = rows.flatMap((row) => {
    const day = isDay(`2000-${row.text('date')}`) ? `2000-${row.text('date')}` : row.day('date');
    const mean = meanOf(row, hasRange);
    return day === undefined || mean === undefined ? [] : [{ day, mean, line: row.line }];
  });
  const wild = means.find(({ mean }) => !isTemperature(mean));
  if (wild)
    throw fileFault(
      'bad-cell',
      name,
      wild.line,
      `a mean of ${wild.mean} is no temperature in whole °F. Export in standard units.`,
    );
  // NOAA gives daily highs and lows in whole °F, or in tenths of a °C.
  const inTenths = hasRange && rows.some((row) => /\.\d*[1-9]/.test(reading(row, 'tmax') ?? ''));
  const telling = inTenths ? means : means.filter(({ day }) => /-0[78]-/.test(day));
  if (telling.length > 0 && telling.every(({ mean }) => new Exact(mean).lt(35))) {
    throw fileFault('ambiguous', name, undefined, 'its temperatures look like °C. Export in standard units (°F).');
  }
  return means;
}

/** Daily mean temperatures by date, from a table such as NOAA's Climate Data Online exports. */
export async function readActualTemperatures(
  file: GivenFile,
  settings: TableSettings = {},
): Promise<Record<string, Figure>> {
  const means: Record<string, Figure> = {};
  for (const { day, mean, line } of await readMeans(file, settings)) {
    if ((means[day] ?? mean) !== mean)
      throw fileFault('ambiguous', file.name, line, `${day} has two different temperatures.`);
    means[day] = mean;
  }
  return means;
}

/** Normal temperatures by `MM-DD`, from NOAA's daily normals or from the years of a daily history, averaged. */
export async function readNormalTemperatures(
  file: GivenFile,
  settings: TableSettings = {},
): Promise<Record<string, Figure>> {
  const days = groupBy(await readMeans(file, settings), ({ day }) => day.slice(5));
  return Object.fromEntries(
    [...days].map(([day, years]) => [day, toFigure(sumOf(years.map(({ mean }) => mean)).div(years.length), 2)]),
  );
}
