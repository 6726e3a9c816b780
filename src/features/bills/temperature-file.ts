import { isDay, monthOf } from '../../../events/values/calendar';
import { Exact, type Figure, sumOf, toFigure } from '../../../events/values/figure';
import { mention, say } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { fileFault } from '../../platform/file-error';
import { GivenFile } from '../../platform/given-file';
import { wordsOf } from '../../tables/header';
import { readTable, type TableRow } from '../../tables/read-table';
import { TableSettings } from '../../tables/settings';
import { isTemperature } from '../../pricing/degree-days';
import { doubtAbout, inFahrenheit, WEATHER_UNITS, type WeatherUnit, weatherUnitIn } from './temperature-unit';

const COLUMNS = {
  date: ['day', 'date time', 'observation date', 'local date', 'time'],
  station: ['station id'],
  tmax: ['max', 'high'],
  tmin: ['min', 'low'],
  tavg: ['mean', 'average', 'temperature'],
} as const;

type Reading = 'tmax' | 'tmin' | 'tavg';
type Row = TableRow<keyof typeof COLUMNS>;
type Settings = TableSettings & { readonly weatherUnit?: WeatherUnit };

const BESIDE =
  /^(t|temp|temperature|air|daily|dly|normal|dry|bulb|2m|in|of|a|tenths?|deg|degrees?|(deg)?[fc]|fahrenheit|celsius)$/;
const READINGS: readonly (readonly [Reading, RegExp])[] = [
  ['tmax', /^((t|temp)?max(imum|temp)?|high?|hi)$/],
  ['tmin', /^((t|temp)?min(imum|temp)?|low?)$/],
  ['tavg', /^(t?(avg|mean)(temp)?|average)$/],
];

/** "High (°F)" and "Max Temp" are the high, and "Max Wind" and "Record High" are not. */
function guess(title: string): Reading | undefined {
  const words = wordsOf(title);
  const rest = words.filter((word) => !BESIDE.test(word)).join(' ');
  if (rest === '') return words.some((word) => word.startsWith('temp')) ? 'tavg' : undefined;
  return READINGS.find(([, pattern]) => pattern.test(rest))?.[0];
}

/** NOAA writes -9999 for a reading that it lacks. */
function reading(row: Row, column: Reading): Figure | undefined {
  const figure = /^(na|n\/a|m)$/i.test(row.text(column)) ? undefined : row.figure(column);
  return figure !== undefined && new Exact(figure).abs().lt(999) ? figure : undefined;
}

/**
 * In °F: the mean of the day's high and low, as NOAA's degree days have it, or the file's own mean if it has no others.
 */
async function readMeans(
  { source, name }: GivenFile,
  { weatherUnit, ...settings }: Settings,
): Promise<{ day: string; mean: Figure; line: number }[]> {
  const { rows, places, header, units } = await readTable(source, {
    name,
    columns: COLUMNS,
    guess,
    required: ['date', ['tmax', 'tavg']],
    ...settings,
  });
  const stations = new Set(rows.map((row) => row.text('station')));
  if (stations.size > 1) {
    throw fileFault('ambiguous', name, undefined, `it has ${stations.size} stations. Keep the customer's one only.`);
  }
  const hasRange = places.has('tmax') && places.has('tmin');
  const columns: Reading[] = hasRange ? ['tmax', 'tmin'] : ['tavg'];
  const titled = columns.map((column) => {
    const place = places.get(column) ?? -1;
    return weatherUnitIn(`${header[place] ?? ''} ${units[0]?.[place] ?? ''}`);
  });
  // A unit that the file states comes first, but "°C" doesn't say whether the degrees are whole.
  const stated = titled.map((own = titled.find(Boolean) ?? weatherUnit) =>
    own === 'c' && weatherUnit === 'tenths-c' ? weatherUnit : own,
  );
  const days = rows.flatMap((row) => {
    const day = isDay(`2000-${row.text('date')}`) ? `2000-${row.text('date')}` : row.day('date');
    const figures = columns.flatMap((column) => reading(row, column) ?? []);
    return day === undefined || figures.length < columns.length ? [] : [{ day, figures, line: row.line }];
  });
  const advice = say`Export in standard units, or give ${mention('weatherUnit')}: ${WEATHER_UNITS.join(', ')}.`;
  const written = days.map(({ day, figures }) => ({
    month: monthOf(day),
    high: Number(figures[0]),
    low: Number(figures.at(-1)),
  }));
  const doubt = stated[0] === undefined ? doubtAbout(written, hasRange) : undefined;
  if (doubt !== undefined)
    throw fileFault(
      'ambiguous',
      name,
      undefined,
      say`its temperatures look like ${doubt}, not °F. ${advice}`,
      'weatherUnit',
    );
  return days.map(({ day, figures, line }) => {
    const mean = sumOf(figures.map((figure, at) => inFahrenheit(figure, stated[at])))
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
    [...days].map(([day, years]) => [day, toFigure(sumOf(years.map(({ mean }) => mean)).div(years.length), 2)]),
  );
}
