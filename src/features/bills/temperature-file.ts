import { isDay, calendarMonth } from '../../../events/values/calendar';
import { Exact, type Figure, exactSum, toFigure } from '../../../events/values/figure';
import { mention, say } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { fileFault } from '../../platform/file-error';
import { GivenFile } from '../../platform/given-file';
import { hasWords } from '../../tables/header';
import { readTable, type TableRow } from '../../tables/read-table';
import { TableSettings } from '../../tables/settings';
import { checkAllRead } from '../../tables/unread-columns';
import { isTemperature } from '../../pricing/degree-days';
import { doubtAbout, inFahrenheit, WEATHER_UNITS, type WeatherUnit, weatherUnitIn } from './temperature-unit';

const BESIDE =
  't temp temperature air daily dly normal dry bulb 2m in of a tenth tenths deg degree degrees f c fahrenheit celsius';

/** "High (°F)" and "Max Temp" are the high, and "Max Wind" and "Record High" are not. */
const COLUMNS = {
  date: ['day', 'date time', 'observation date', 'local date', 'time'],
  station: ['station id'],
  unit: ['units', hasWords(['unit units scale'], 'temp temperature')],
  tmax: [hasWords(['max maximum high hi'], BESIDE)],
  tmin: [hasWords(['min minimum low lo'], BESIDE)],
  tavg: [hasWords(['avg mean average'], BESIDE), hasWords(['temp temperature'], BESIDE)],
} as const;

type Reading = 'tmax' | 'tmin' | 'tavg';
type Settings = TableSettings & { readonly weatherUnit?: WeatherUnit };

/** A station writes M, -99, -99.9 or -9999 for a reading that it lacks. */
function reading(row: TableRow<keyof typeof COLUMNS>, column: Reading): Figure | undefined {
  const figure = /^m$/i.test(row.text(column)) ? undefined : row.figure(column);
  return figure !== undefined && new Exact(figure).abs().lt(999) && !/^-99(\.[09]0?)?$/.test(figure)
    ? figure
    : undefined;
}

/**
 * In °F: the mean of the day's high and low, as NOAA's degree days have it, or the file's own mean if it has no others.
 */
async function readMeans(
  { source, name }: GivenFile,
  { weatherUnit, ...settings }: Settings,
): Promise<{ day: string; mean: Figure; line: number }[]> {
  const table = await readTable(source, {
    name,
    columns: COLUMNS,
    required: ['date', ['tmax', 'tavg'], ['tmin', 'tavg']],
    ...settings,
  });
  const { rows, places, header, units, preamble } = table;
  checkAllRead(table, { refused: [] });
  const stations = new Set(rows.map((row) => row.text('station')));
  if (stations.size > 1) {
    throw fileFault('ambiguous', name, undefined, `it has ${stations.size} stations. Keep the customer's one only.`);
  }
  const hasRange = places.has('tmax') && places.has('tmin');
  const columns: Reading[] = hasRange ? ['tmax', 'tmin'] : ['tavg'];
  const named = new Set(rows.map((row) => weatherUnitIn(row.text('unit'))));
  if (named.size > 1) throw fileFault('ambiguous', name, undefined, 'its rows are not all in one unit.');
  const above = /°\s?[cf]\b|celsius|fahrenheit/i.exec(preamble.flat().join(' '))?.[0];
  const titled = columns.map((column) => {
    const place = places.get(column) ?? -1;
    return weatherUnitIn(`${header[place] ?? ''} ${units[0]?.[place] ?? ''}`);
  });
  // A unit that the file states comes first, but "°C" doesn't say whether the degrees are whole.
  const stated = titled.map(
    (own = titled.find(Boolean) ?? [...named][0] ?? weatherUnit ?? weatherUnitIn(above ?? '')) =>
      own === 'c' && weatherUnit === 'tenths-c' ? weatherUnit : own,
  );
  const days = rows.flatMap((row) => {
    const day = isDay(`2000-${row.text('date')}`) ? `2000-${row.text('date')}` : row.day('date');
    const figures = columns.flatMap((column) => reading(row, column) ?? []);
    return day === undefined || figures.length < columns.length ? [] : [{ day, figures, line: row.line }];
  });
  const advice = say`Put the unit in the titles, or give ${mention('weatherUnit')}: ${WEATHER_UNITS.join(', ')}.`;
  const written = days.map(({ day, figures }) => ({
    month: calendarMonth(day),
    high: Number(figures[0]),
    low: Number(figures.at(-1)),
  }));
  const doubt =
    stated[0] === undefined ? doubtAbout(written, header.includes('STATION') && header.includes('TMAX')) : undefined;
  if (doubt !== undefined)
    throw fileFault(
      'ambiguous',
      name,
      undefined,
      say`it names no unit, and its temperatures may be in ${doubt}. ${advice}`,
      'weatherUnit',
    );
  return days.map(({ day, figures, line }) => {
    const mean = exactSum(figures.map((figure, at) => inFahrenheit(figure, stated[at])))
      .div(figures.length)
      .toFixed();
    if (isTemperature(mean)) return { day, mean, line };
    throw fileFault('bad-cell', name, line, say`a mean of ${mean} °F is no temperature. ${advice}`, 'weatherUnit');
  });
}

/** Daily mean temperatures by date, from a table such as NOAA's Climate Data Online exports. */
export async function readActualTemperatures(
  file: GivenFile,
  settings: Settings = {},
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
  settings: Settings = {},
): Promise<Record<string, Figure>> {
  const days = groupBy(await readMeans(file, settings), ({ day }) => day.slice(5));
  return Object.fromEntries(
    [...days].map(([day, years]) => [day, toFigure(exactSum(years.map(({ mean }) => mean)).div(years.length), 2)]),
  );
}
