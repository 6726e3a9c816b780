import { isDate } from '../../tables/cell-day';
import { readMonth } from '../../tables/cell-month';
import { type GasUnit, namesOtherUnit, readGasUnit } from '../../tables/cell-unit';
import { isFiller, titleKey } from '../../tables/header';
import type { OpenTable } from '../../tables/open-table';
import { mostly } from '../../tables/unread-columns';
import { QUANTITY_COLUMNS } from './columns';
import type { LookAhead } from './look-ahead';
import { splitPeriod } from './period-cell';
import { readService } from './services';
import type { UsageSettings } from './settings';
import type { WantedColumns } from './wanted-columns';

const SAMPLE_ROWS = 100;
const OTHER_CHARGE = /\b(elec|electric|electricity|water|sewer)\b/i;

/** A file's first rows, to tell by their cells what its columns hold. */
export class Sample {
  private constructor(
    readonly rows: readonly (readonly string[])[],
    /** A row of units under the header. */
    private readonly units: readonly string[],
  ) {}

  static async of(ahead: LookAhead, titles: readonly string[]): Promise<Sample> {
    const all: string[][] = [];
    await ahead.each((rows, row) => all.push(rows.cells(row)) < SAMPLE_ROWS);
    const data = all.filter((cells) => !isFiller(cells, titles));
    return new Sample(data, all[0] === data[0] ? [] : (all[0] ?? []));
  }

  /** The column's filled cells. */
  texts(place = -1): string[] {
    return this.rows.flatMap((cells) => cells[place] || []);
  }

  mostly(place: number | undefined, fits: (text: string) => unknown): boolean {
    return mostly(this.texts(place), fits);
  }

  unitUnder(place = -1): GasUnit | undefined {
    return readGasUnit(this.units[place] ?? '');
  }
}

/** Settles by their cells what the titles left open. Only the columns that will be read keep a place. */
export function settleColumns(
  { titles, places: found }: OpenTable<string>,
  sample: Sample,
  { chosen, barred }: Pick<WantedColumns, 'chosen' | 'barred'>,
  settings: UsageSettings,
): Map<string, number> {
  const places = new Map(found);
  const has = (...fields: string[]): boolean => fields.some((field) => places.has(field));
  const drop = (...fields: string[]): void => fields.forEach((field) => chosen.has(field) || places.delete(field));
  const rename = (from: string, to: string): void => {
    const place = places.get(from);
    if (place === undefined || places.has(to) || barred.has(to)) return;
    places.delete(from);
    places.set(to, place);
  };
  /** Keeps the field's column if its cells fit, or else takes a free column whose cells do. */
  const findBy = (field: string, fits: (text: string) => unknown): void => {
    if (sample.rows.length === 0 || chosen.has(field) || barred.has(field) || sample.mostly(places.get(field), fits))
      return;
    places.delete(field);
    const taken = new Set(places.values());
    const place = titles.findIndex((_, at) => !taken.has(at) && sample.mostly(at, fits));
    if (place >= 0) places.set(field, place);
  };

  // A column titled "Rate" is the class, unless it holds prices.
  const rates = sample.texts(places.get('rate'));
  if ((rates.length > 0 || sample.rows.length === 0) && !rates.some((text) => /\$|\d[.,]\d/.test(text)))
    rename('rate', 'class');
  places.delete('rate');

  if (!/name$/.test(titleKey(titles[places.get('meter') ?? -1] ?? '')) || !has('site')) rename('meter', 'account');
  rename('site', 'account');
  findBy('service', readService);

  const quantities = QUANTITY_COLUMNS.filter((field) => has(field));
  const isUnit = (text: string): boolean => readGasUnit(text) !== undefined || namesOtherUnit(text);
  if (!has('usage') && quantities.length > 1) drop('unit');
  else {
    const titled = places.get('unit');
    findBy('unit', isUnit);
    if (!has('unit') && has('usage') && titled !== undefined) places.set('unit', titled);
  }

  // Beside a column of another service's charges, a total is not the gas bill.
  const billed = titles[places.get('billed') ?? -1] ?? '';
  const isOtherCharge = (title: string, place: number): boolean =>
    OTHER_CHARGE.test(title) && /charge|cost|amount|total|bill|\$/i.test(title) && sample.texts(place).length > 0;
  if (titleKey(billed) !== 'billed' && !/gas/i.test(billed) && titles.some(isOtherCharge)) drop('billed');

  const hasStart = has('from', 'start');
  if (settings.to !== undefined) drop('period', 'month', 'year', 'bill_date');
  else if (!hasStart || !has('to', 'end', 'date')) {
    if (sample.mostly(places.get('period'), readMonth)) rename('period', 'month');
    if (sample.mostly(places.get('date'), readMonth)) rename('date', 'month');
    if (sample.mostly(places.get('date'), splitPeriod)) rename('date', 'period');
    findBy('period', splitPeriod);
  } else drop('period');
  const ends = ['period', 'to', 'end', 'date', ...(hasStart ? [] : ['bill_date', 'month'])];
  const end = ends.find((field) => has(field));
  for (const field of [...ends, 'bill_date', 'month']) if (field !== end) places.delete(field);
  if (end === 'period' || end === 'month') drop('from', 'start');
  if (has('from')) places.delete('start');
  if (end !== 'month' || sample.mostly(places.get('month'), (text) => readMonth(text) ?? isDate(text)))
    places.delete('year');
  return places;
}
