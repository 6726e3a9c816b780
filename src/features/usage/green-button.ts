import { dayFromNumber } from '../../../events/values/calendar';
import { quoted, refusal } from '../../../events/values/error';
import { Exact, isFigure } from '../../../events/values/figure';
import type { Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/tables/file-error';
import type { Input } from '../../platform/tables/input';
import { type OpenTable, tableOf } from '../../platform/tables/open-table';
import type { TextRow } from '../../platform/tables/rows';
import { type Entry, parentOf, readEntries, type Reading } from './feed-entries';
import { type LocalTime, onLocalClock } from './local-time';

/** One meter's readings of one kind. */
interface Series {
  readonly point: Entry | undefined;
  readonly type: Entry['fields'];
  readonly readings: Reading[];
}

const DAY = 86_400;
const GAS = '1';
/** By `uom`: our column, and how many of the feed's unit make one of ours. */
const UNITS = new Map([
  ['169', { column: 'therms', per: '1' }],
  ['119', { column: 'ccf', per: '100' }],
  ['42', { column: 'ccf', per: '2.8316846592' }],
]);
const RUNNING_TOTALS = ['2', '3', '9'];

/** A Green Button feed's gas readings, as a table in our own columns. */
export async function readGreenButton(input: Input, notes: Words[]): Promise<OpenTable<string>> {
  const entries = await readEntries(input);
  const all = seriesOf(entries);
  const gas = all.filter(({ point }) => (point?.fields.get('kind') ?? GAS) === GAS);
  if (gas.length === 0)
    throw fileFault('bad-feed', input.name, undefined, 'the Green Button feed has no gas readings.');
  // A meter may be given twice, by bill and by day.
  const longest = (series: Series): number =>
    series.readings.reduce((most, { duration }) => Math.max(most, Number(duration) || 0), 0);
  const chosen = gas.filter(
    (series) => !gas.some((other) => other.point === series.point && longest(other) > 2 * longest(series)),
  );
  if (chosen.length < all.length)
    notes.push('Readings that are not of gas, or that repeat the same gas in finer steps, were left out.');
  const faults = chosen.flatMap(faultsOf).map((reason) => ({ file: input.name, reason }));
  if (faults.length > 0) throw refusal('bad-feed', 'The Green Button feed cannot be billed.', faults);

  const zone = entries.find(({ resource }) => resource === 'LocalTimeParameters')?.fields;
  const points = [...new Set(chosen.map(({ point }) => point))];
  const records = chosen.flatMap((series) => {
    const account = points.length > 1 ? `meter ${points.indexOf(series.point) + 1}` : '';
    const readings = series.readings.toSorted((a, b) => Number(a.start) - Number(b.start));
    const firstStart = Number(readings[0]?.start);
    // With no time zone, the first reading is taken to start at midnight.
    const clock = zone ?? new Map([['tzOffset', String(DAY * Math.round(firstStart / DAY) - firstStart)]]);
    return readings.map((reading) => ({
      line: reading.line,
      cells: new Map([['account', account], ...periodOf(reading, clock), ...amountsOf(reading, series.type)]),
    }));
  });
  const titles = ['account', 'from', 'to', 'time', 'therms', 'ccf', 'billed'].filter((title) =>
    records.some(({ cells }) => cells.get(title)),
  );
  return tableOf(
    input.name,
    titles,
    records.map(({ line, cells }): TextRow => ({ line, cells: titles.map((title) => cells.get(title) ?? '') })),
  );
}

function seriesOf(entries: readonly Entry[]): Series[] {
  const [points = [], meters = [], types = []] = ['UsagePoint', 'MeterReading', 'ReadingType'].map((kind) =>
    entries.filter(({ resource }) => resource === kind),
  );
  const byMeter = new Map<Entry | undefined, Series>();
  for (const block of entries.filter(({ readings }) => readings.length > 0)) {
    const meter = parentOf(block, meters);
    const type =
      types.find(({ self }) => meter?.related.includes(self ?? '')) ?? (types.length === 1 ? types[0] : undefined);
    const series = byMeter.get(meter) ?? {
      point: parentOf(meter ?? block, points),
      type: type?.fields ?? new Map<string, string>(),
      readings: [],
    };
    for (const reading of block.readings) series.readings.push(reading);
    byMeter.set(meter, series);
  }
  return [...byMeter.values()];
}

function faultsOf({ type, readings }: Series): string[] {
  const uom = type.get('uom');
  const isSeconds = (text = ''): boolean => /^\d{1,10}(\.\d+)?$/.test(text);
  const broken = readings.find(
    ({ start, duration, value }) => !isSeconds(start) || !isSeconds(duration) || !isFigure(value),
  );
  const isOneStart = readings.length > 1 && readings.every(({ start }) => start === readings[0]?.start);
  return [
    uom === undefined && 'its reading type is empty or missing, so the readings have no unit.',
    uom !== undefined && !UNITS.has(uom) && `its unit (uom ${quoted(uom)}) is not therms, cubic feet or cubic metres.`,
    !/^-?\d$/.test(type.get('powerOfTenMultiplier') ?? '0') && 'its powerOfTenMultiplier is not from -9 to 9.',
    RUNNING_TOTALS.includes(type.get('accumulationBehaviour') ?? '') && 'its values are running totals, not usage.',
    broken !== undefined && `the reading that ends on line ${broken.line} has no valid start, duration or value.`,
    isOneStart && `all ${readings.length} readings have the same start, so their periods are unknown.`,
  ].filter((reason) => reason !== false);
}

/** The end is excluded. Feeds start a day at UTC midnight or at local midnight: the nearest UTC one suits both. */
function periodOf(reading: Reading, zone: LocalTime): [string, string][] {
  const [start, duration] = [Number(reading.start), Number(reading.duration)];
  const isPartOfDay = duration < DAY - 3600;
  const local = onLocalClock(start, zone);
  const first = isPartOfDay ? Math.floor(local / DAY) : Math.round(start / DAY);
  const last = isPartOfDay ? first : Math.max(first, Math.round((start + duration) / DAY) - 1);
  return [
    ['from', dayFromNumber(first - 1)],
    ['to', dayFromNumber(last)],
    ['time', isPartOfDay ? new Date(local * 1000).toISOString().slice(11, 16) : ''],
  ];
}

/** `cost` is in hundred-thousandths of a dollar, whatever the multiplier. A day's cost is no bill, so it is left out. */
function amountsOf({ value = '', cost, duration }: Reading, type: Entry['fields']): [string, string][] {
  const { column = '', per = '1' } = UNITS.get(type.get('uom') ?? '') ?? {};
  const quantity = new Exact(`${value}e${type.get('powerOfTenMultiplier') ?? '0'}`).div(per);
  const dollars = isFigure(cost) ? new Exact(cost).div(100_000) : undefined;
  return [
    [column, quantity.toDecimalPlaces(9).toFixed()],
    [
      'billed',
      Number(duration) < 2 * DAY ? '' : (dollars?.toFixed(Math.max(2, dollars.decimalPlaces())) ?? cost ?? ''),
    ],
  ];
}
