import { dayFromNumber } from '../../../../events/values/calendar';
import { quoted, refusal } from '../../../../events/values/error';
import { Exact, isFigure } from '../../../../events/values/figure';
import { convert, needsFactor, type Unit, UNIT_OF_FIELD, UNITS } from '../../../../events/values/units';
import type { Words } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { fileFault } from '../../../platform/file-error';
import type { Input } from '../../../tables/input';
import { computedTable } from '../../../tables/open-table';
import type { TextRow } from '../../../tables/rows';
import { UNIT_FIELDS } from '../columns';
import { readEntries } from './feed-entries';
import { type DatedReading, withoutRepeatedDays } from './feed-periods';
import {
  FEED_UNITS,
  findFaults,
  isGas,
  type Series,
  splitIntoSeries,
  whyNotUsage,
  withoutForecasts,
} from './feed-series';
import type { UsageTable } from '../sample';
import { DAY, faultInZone } from './local-time';

/** By their numbers in ISO 4217. */
const CURRENCIES: Readonly<Record<number, string>> = {
  36: 'AUD',
  124: 'CAD',
  554: 'NZD',
  826: 'GBP',
  840: 'USD',
  978: 'EUR',
};

/** A Green Button feed's gas readings, as a table in our own columns. */
export async function readGreenButton(
  input: Input,
  notes: Words[],
  { unit, currency }: { readonly unit: Unit; readonly currency?: string },
): Promise<UsageTable> {
  const entries = await readEntries(input);
  const listed = splitIntoSeries(entries);
  const all = listed.map(withoutForecasts).filter(({ readings }) => readings.length > 0);
  const forecasts = countReadings(listed.filter(isGas)) - countReadings(all.filter(isGas));
  if (forecasts > 0) notes.push(`Readings that are forecasts, or normalized for weather, were left out: ${forecasts}.`);
  const meters = [...groupBy(all.filter(isGas), ({ point }) => point).values()];
  const noGas = `the Green Button feed has no gas readings${forecasts > 0 ? ' but forecasts' : ''}.`;
  if (meters.length === 0) throw fileFault('bad-feed', input.name, undefined, noGas);
  const zone = entries.find(({ resource }) => resource === 'LocalTimeParameters')?.fields;
  const usable = meters.map((meter) => meter.filter((series) => whyNotUsage(series) === undefined));
  const reasons = meters.flatMap((meter, at) =>
    usable[at]?.length
      ? usable[at].flatMap(findFaults)
      : meter.flatMap((it) => [whyNotUsage(it) ?? [], findFaults(it)].flat()),
  );
  const faults = [...new Set([...reasons, ...faultInZone(zone)])].map((reason) => ({ file: input.name, reason }));
  if (faults.length > 0) throw refusal('bad-feed', 'The Green Button feed cannot be billed.', faults);

  const priced = (series: Series): Series => inCurrency(series, currency, notes);
  const kept = usable.map((meter) => withoutRepeatedDays(meter.map(priced), zone));
  const readings = kept.flat();
  const unread = entries.filter((entry) => entry.resource === 'UsageSummary' && entry.readings.length === 0);
  notes.push(...notesOn(all, readings, unread.length));
  const records = kept.flatMap((meter, at) =>
    meter.map((each) => ({
      line: each.reading.line,
      cells: toCells(each, kept.length > 1 ? `meter ${at + 1}` : '', unit),
    })),
  );
  const titles = ['account', 'from', 'to', 'time', ...UNIT_FIELDS, 'billed'].filter((title) =>
    records.some(({ cells }) => cells[title]),
  );
  const rows = records.map(({ line, cells }): TextRow => ({ line, cells: titles.map((title) => cells[title] ?? '') }));
  const daily = readings.some(({ first, last }) => first === last);
  return {
    ...computedTable(input.name, titles, rows),
    intervals: { daily, hourly: titles.includes('time'), byStart: false },
  };
}

const countReadings = (all: readonly Series[]): number => all.reduce((sum, { readings }) => sum + readings.length, 0);

/** The series without its costs, if they are in another currency than the book's. */
function inCurrency(series: Series, currency: string | undefined, notes: Words[]): Series {
  const number = series.type.get('currency') ?? '0';
  const own = CURRENCIES[Number(number)] ?? `currency ${quoted(number)}`;
  if (currency === undefined || number === '0' || own === currency || series.readings.every(({ cost }) => !cost))
    return series;
  const note = `The feed's costs are in ${own}, and the book's rates are in ${currency}, so they were not compared.`;
  if (!notes.includes(note)) notes.push(note);
  return { ...series, readings: series.readings.map((reading) => ({ ...reading, cost: undefined })) };
}

function notesOn(all: readonly Series[], kept: readonly DatedReading[], unread: number): string[] {
  const others = new Set(all.filter(isGas).flatMap((series) => whyNotUsage(series) ?? []));
  const usage = all.filter((series) => !isGas(series) || whyNotUsage(series) === undefined);
  const summaries = kept.filter(({ series }) => series.isSummary).length;
  return [
    countReadings(usage) > kept.length &&
      'Readings that are not of gas, or that repeat the same gas in finer steps or in another unit, were left out.',
    ...[...others].slice(0, 10).map((reason) => `A series was left out, since ${reason}`),
    summaries > 0 && `Bills that were read from a usage summary: ${summaries}.`,
    unread > 0 && `A usage summary that gives no period or no usage was left out: ${unread}.`,
    kept.some(({ series }) => series.type.get('accumulationBehaviour') === '1') &&
      "The readings are marked as a register's totals, but they rise and fall, so they were taken as usage.",
  ].filter((note) => note !== false);
}

/** `cost` is in hundred-thousandths of the currency, whatever the multiplier. A day's cost is no bill, so it is left out. */
function toCells(
  { reading, series, first, last, time, cost }: DatedReading,
  account: string,
  own: Unit,
): Record<string, string> {
  const { type } = series;
  const { unit = 'therms', per = '1' } = FEED_UNITS.get(type.get('uom') ?? '') ?? {};
  const quantity = new Exact(`${reading.value ?? ''}e${type.get('powerOfTenMultiplier') ?? '0'}`).div(per);
  // It is rounded only once it is in the book's unit, where no factor stands between.
  const target = needsFactor(UNIT_OF_FIELD[unit], own) ? UNIT_OF_FIELD[unit] : own;
  const used = new Exact(convert(quantity.toFixed(), UNIT_OF_FIELD[unit], target));
  const dollars = isFigure(cost) ? new Exact(cost).div(100_000) : undefined;
  const billed = dollars?.toFixed(Math.max(2, dollars.decimalPlaces())) ?? cost ?? '';
  return {
    account,
    from: dayFromNumber(first - 1),
    to: dayFromNumber(last),
    time,
    [UNITS[target].field]: used.toDecimalPlaces(9).toFixed(),
    billed: Number(reading.duration) < 2 * DAY ? '' : billed,
  };
}
