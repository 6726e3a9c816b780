import { quoted } from '../../../events/values/error';
import { isFigure } from '../../../events/values/figure';
import type { UnitField } from '../../../events/values/units';
import { entryOf } from '../../../projections/ordering/sorted-list';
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
  ['120', { unit: 'ccf', per: '100' }],
  ['119', { unit: 'ccf', per: '100' }],
  ['167', { unit: 'ccf', per: '2.8316846592' }],
  ['42', { unit: 'ccf', per: '2.8316846592' }],
]);

const GAS = '1';
const BULK_QUANTITY = '1';
const RUNNING_TOTALS = ['2', '3', '9'];
/** The values of a reading type's fields that mean a demand, a rate, a price or a flow back, and so not gas used. */
const NOT_USAGE: Readonly<Record<string, readonly string[]>> = {
  kind: ['3', '8', '37', '46', '59'],
  dataQualifier: ['2', '8', '9'],
  accumulationBehaviour: ['6', '12'],
  flowDirection: ['19'],
};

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
    const { readings } = entryOf(byMeter, meter, (): Series => {
      const linked = meter?.related.map((address) => typeAt.get(address)).find(Boolean);
      const type = (linked ?? (types.length === 1 ? types[0] : undefined))?.fields ?? new Map<string, string>();
      return { point: findPoint(meter ?? block), type, readings: [], isSummary: false };
    });
    for (const reading of block.readings) readings.push(reading);
  }
  for (const { readings } of byMeter.values()) readings.sort((a, b) => Number(a.start) - Number(b.start));
  return [...byMeter.values(), ...summaries];
}

export function isGas({ point }: Series): boolean {
  return (point?.fields.get('kind') ?? GAS) === GAS;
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
  if (Object.entries(NOT_USAGE).some(([field, values]) => values.includes(type.get(field) ?? '')))
    return 'its values are a demand or a rate, not usage.';
  if (FEED_UNITS.has(uom)) return undefined;
  return `its unit (uom ${quoted(uom)}) is not therms, Btu, joules, cubic feet or cubic metres.`;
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
