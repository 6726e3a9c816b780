import { quoted } from '../../../../events/values/error';
import { isFigure } from '../../../../events/values/figure';
import type { UnitField } from '../../../../events/values/units';
import { getOrCreate } from '../../../../projections/ordering/sorted-list';
import { type Entry, parentFinder, type Reading } from './feed-entries';

/** One meter's readings of one kind, or the bills that its summaries give. */
export interface Series {
  readonly point: Entry | undefined;
  readonly type: Entry['fields'];
  readonly readings: Reading[];
  readonly isSummary: boolean;
}

/** By `uom`, the best first: our unit, and how many of the feed's make one of it. */
export const FEED_UNITS = new Map<string, { readonly unit: UnitField; readonly per: string }>([
  ['169', { unit: 'therms', per: '1' }],
  ['132', { unit: 'therms', per: '100000' }],
  ['31', { unit: 'therms', per: '105505585.262' }],
  ['72', { unit: 'kwh', per: '1000' }],
  ['120', { unit: 'ccf', per: '100' }],
  ['119', { unit: 'ccf', per: '100' }],
  ['167', { unit: 'ccf', per: '2.8316846592' }],
  ['42', { unit: 'ccf', per: '2.8316846592' }],
  ['166', { unit: 'ccf', per: '2.8316846592' }],
]);

const GAS = '1';
const BULK_QUANTITY = '1';
const NATURAL_GAS = '7';
const WATT_HOURS = '72';
const RUNNING_TOTALS = ['2', '3', '9', '13', '14'];
/** The values of a reading type's fields that mean gas used. Any other is a demand, a rate, a price or a flow back. */
const MEANS_USAGE: Readonly<Record<string, readonly string[]>> = {
  kind: ['0', '12', '58'],
  dataQualifier: ['0', '12', '26'],
  accumulationBehaviour: ['0', BULK_QUANTITY, '4'],
  flowDirection: ['0', '1', '4', '20'],
};
/** Forecast, and normalized for weather. */
const NEVER_USED = ['12', '15'];

export function splitIntoSeries(entries: readonly Entry[]): Series[] {
  const [points = [], meters = [], types = []] = ['UsagePoint', 'MeterReading', 'ReadingType'].map((kind) =>
    entries.filter(({ resource }) => resource === kind),
  );
  const [findPoint, findMeter] = [parentFinder(points), parentFinder(meters)];
  const typeAt = new Map(types.map((type) => [type.self, type]));
  const byMeter = new Map<Entry | undefined, Series>();
  const summaries: Series[] = [];
  for (const block of entries.filter(({ readings }) => readings.length > 0)) {
    if (block.resource === 'UsageSummary') {
      summaries.push({ point: findPoint(block), type: block.fields, readings: block.readings, isSummary: true });
      continue;
    }
    const meter = findMeter(block);
    const { readings, type } = getOrCreate(byMeter, meter, (): Series => {
      const linked = meter?.related.map((address) => typeAt.get(address)).find(Boolean);
      const type = (linked ?? (types.length === 1 ? types[0] : undefined))?.fields ?? new Map<string, string>();
      return { point: findPoint(meter ?? block), type, readings: [], isSummary: false };
    });
    // A reading with no period of its own follows the one before it, from its block's start.
    let next = Number(block.fields.get('start'));
    for (const reading of block.readings) {
      reading.start ??= String(next);
      reading.duration ??= type.get('intervalLength');
      next = Number(reading.start) + Number(reading.duration);
      readings.push(reading);
    }
  }
  for (const { readings } of byMeter.values()) readings.sort((a, b) => Number(a.start) - Number(b.start));
  return [...byMeter.values(), ...summaries];
}

/** A feed that names no service is taken for gas, unless it is in watt-hours. */
export function isGas({ point, type }: Series): boolean {
  const [service, commodity = '0'] = [point?.fields.get('kind'), type.get('commodity')];
  if (service === undefined && commodity === '0') return type.get('uom') !== WATT_HOURS;
  return (service ?? GAS) === GAS && [NATURAL_GAS, '0'].includes(commodity);
}

export function withoutForecasts(series: Series): Series {
  const usual = [series.type.get('defaultQuality') ?? ''];
  const wasUsed = ({ qualities }: Reading): boolean =>
    !(qualities.length > 0 ? qualities : usual).some((it) => NEVER_USED.includes(it));
  return { ...series, readings: series.readings.filter(wasUsed) };
}

/** Some feeds mark plain usage as a register's. A register's values fall only when it rolls over, which is rare. */
function isRegister({ type, readings }: Series): boolean {
  const behaviour = type.get('accumulationBehaviour') ?? '';
  if (behaviour !== BULK_QUANTITY) return RUNNING_TOTALS.includes(behaviour);
  return readings.filter(({ value }, at) => Number(value) < Number(readings[at - 1]?.value)).length <= 1;
}

/** Why a series is not the gas that was used, if it is not. */
export function whyNotUsage(series: Series): string | undefined {
  const { type } = series;
  const uom = type.get('uom');
  if (uom === undefined) return 'its reading type is empty or missing, so the readings have no unit.';
  if (isRegister(series)) return 'its values are running totals, not usage.';
  if (Object.entries(MEANS_USAGE).some(([field, values]) => !values.includes(type.get(field) ?? '0')))
    return 'its values are a demand or a rate, not usage.';
  if (FEED_UNITS.has(uom)) return undefined;
  return `its unit (uom ${quoted(uom)}) is not therms, Btu, joules, watt-hours, cubic feet or cubic metres.`;
}

export function findFaults({ type, readings }: Series): string[] {
  const isSeconds = (text = ''): boolean => /^\d{1,10}(\.\d+)?$/.test(text);
  const broken = readings.find(
    ({ start, duration, value }) => !isSeconds(start) || !isSeconds(duration) || !isFigure(value),
  );
  const isOneStart = readings.length > 1 && readings.every(({ start }) => start === readings[0]?.start);
  return [
    !/^-?\d$/.test(type.get('powerOfTenMultiplier') ?? '0') && 'its powerOfTenMultiplier is not from -9 to 9.',
    broken !== undefined && `the reading that ends on line ${broken.line} has no valid start, duration or value.`,
    isOneStart && `all ${readings.length} readings have the same start, so their periods are unknown.`,
  ].filter((reason) => reason !== false);
}
