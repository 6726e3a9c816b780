import { anyDay, isDate } from '../../tables/cell-day';
import { readMonth } from '../../tables/cell-month';
import { namesOtherUnit, readGasUnit } from '../../tables/cell-unit';
import { titleKey } from '../../tables/header';
import { END_COLUMNS, findPlaces, QUANTITY_COLUMNS } from './columns';
import { chooseAmount, chooseUsage } from './rival-columns';
import type { SampledTable } from './sample';
import { splitPeriod } from './spans';
import { isInEnergy, readService, serviceInName } from './services';
import type { UsageSettings } from './settings';
import type { WantedColumns } from './wanted-columns';

/** A title that may tell one meter from another. */
const NAMES_METER =
  /acc(oun)?t|meter|mtr|mprn|\bpod\b|point|premise|\bsa\b|agreement|device|asset|installation|mirn|suite|apartment|serial|site|location|address|building|facility|property|store/i;

/** The column that best tells apart rows of one account and date, if one does so better than the meter's. */
function findMeter({ titles, places, sample }: SampledTable): number | undefined {
  const shared = findPlaces(places, ['account', ...END_COLUMNS, 'period', 'month', 'year', 'time']);
  const dated = sample.rows.filter((cells) => shared.every((at) => cells[at]));
  const countDistinct = (place: number): number =>
    new Set(dated.map((cells) => [...shared, place].map((at) => cells[at]).join())).size;
  const taken = [...places].flatMap(([field, place]) => (field === 'site' ? [] : place));
  const named = [...titles.keys()].filter(
    (place) =>
      !taken.includes(place) &&
      NAMES_METER.test(titles[place] ?? '') &&
      !/read|dial|type|status|size|mult|factor|const|\bg.?l\b|ledger|expense|bank/i.test(titles[place] ?? ''),
  );
  const [best] = [places.get('meter') ?? -1, ...named].sort((a, b) => countDistinct(b) - countDistinct(a));
  return best === -1 ? undefined : best;
}

/** Settles by their cells what the titles left open. Only the columns that will be read keep a place. */
export function settleColumns(table: SampledTable, wanted: WantedColumns, settings: UsageSettings): void {
  const { titles, places, sample } = table;
  const { chosen, barred } = wanted;
  const isFree = (place: number): boolean => !wanted.isIgnored(titles, place) && ![...places.values()].includes(place);
  for (const [field, place] of places) if (!chosen.has(field) && wanted.isIgnored(titles, place)) places.delete(field);
  const has = (...fields: string[]): boolean => fields.some((field) => places.has(field));
  const drop = (...fields: string[]): void => fields.forEach((field) => chosen.has(field) || places.delete(field));
  const rename = (from: string, to: string): void => {
    const place = places.get(from);
    if (place === undefined || places.has(to) || barred.has(to)) return;
    places.delete(from);
    places.set(to, place);
  };
  /** Keeps the field's column if its cells fit, or else takes a free column whose cells do. */
  const findBy = (field: string, fits: (text: string) => unknown, mayHold = isFree): void => {
    if (sample.rows.length === 0 || chosen.has(field) || barred.has(field) || sample.mostly(places.get(field), fits))
      return;
    places.delete(field);
    const place = titles.findIndex((_, at) => mayHold(at) && sample.mostly(at, fits));
    if (place >= 0) places.set(field, place);
  };

  // A column titled "Rate" is the class, unless it holds prices.
  const rates = sample.texts(places.get('rate'));
  if ((rates.length > 0 || sample.rows.length === 0) && !rates.some((text) => /\$|\d[.,]\d/.test(text)))
    rename('rate', 'class');
  places.delete('rate');

  if (!/name$/.test(titleKey(titles[places.get('meter') ?? -1] ?? '')) || !has('site')) rename('meter', 'account');
  rename('site', 'account');
  // "Commodity" is an option in some books, and tells gas from water in many files.
  if (sample.texts(places.get('option commodity')).some(readService)) drop('option commodity');
  // Beside therms, a description such as "Gas usage" is that of one line of a gas bill.
  const mayBeServices = (place: number): boolean =>
    isFree(place) &&
    sample.texts(place).some((text) => serviceInName(text, places)) &&
    !(
      isInEnergy(places) &&
      /descr|line|charge|item|memo/i.test(titles[place] ?? '') &&
      !sample.texts(place).some((text) => readService(text) === 'other')
    );
  if (!sample.texts(places.get('service')).some(readService)) findBy('service', readService, mayBeServices);

  // "Prior Read" is a date in some files, and what the dial showed in others.
  const isReadDate = (text: string): boolean => isDate(text) && !/^[\d,]+(\.\d+)?$/.test(text);
  for (const [field, read] of [
    ['prior_read', 'from'],
    ['present_read', 'to'],
  ] as const) {
    if (chosen.has(field) || sample.mostly(places.get(field), isReadDate)) rename(field, read);
    places.delete(field);
  }

  if (!QUANTITY_COLUMNS.some((field) => chosen.has(field))) chooseUsage(table, isFree);
  const quantities = QUANTITY_COLUMNS.filter((field) => has(field));
  const isUnit = (text: string): boolean => readGasUnit(text) !== undefined || namesOtherUnit(text);
  if (!has('usage') && quantities.length > 1) drop('unit');
  else {
    const titled = places.get('unit');
    findBy('unit', isUnit);
    if (!has('unit') && has('usage') && titled !== undefined) places.set('unit', titled);
  }

  const found = places.get('billed');
  const billed = found === undefined || chosen.has('billed') ? found : chooseAmount(table, found);
  for (const [field, place] of places) if (place === billed && billed !== found) places.delete(field);
  if (billed === undefined || (billed !== found && wanted.isIgnored(titles, billed))) places.delete('billed');
  else places.set('billed', billed);

  // Readings of less than a day may have only the moment at which they start.
  for (const field of ['start', 'time']) {
    const moments = [...new Set(sample.texts(places.get(field)))].flatMap((text) => anyDay(text) ?? []);
    if (!has(...END_COLUMNS) && 2 * new Set(moments).size < moments.length) rename(field, 'date');
  }
  const hasStart = has('from', 'start');
  if (settings.to !== undefined) drop('period', 'month', 'year', 'bill_date');
  else if (!hasStart || !has('to', 'end', 'date')) {
    if (sample.mostly(places.get('period'), readMonth)) rename('period', 'month');
    if (sample.mostly(places.get('date'), readMonth)) rename('date', 'month');
    if (sample.mostly(places.get('date'), splitPeriod)) rename('date', 'period');
    findBy('period', splitPeriod);
  } else drop('period');
  const hasDateParts = has('month') && has('year') && sample.mostly(places.get('date'), (text) => /^\d\d?$/.test(text));
  const ends = ['period', 'to', 'end', 'date', ...(hasStart ? [] : ['bill_date', 'month'])];
  const end = ends.find((field) => has(field));
  const kept = hasDateParts && end === 'date' ? [end, 'month', 'year'] : [end];
  for (const field of [...ends, 'bill_date', 'month']) if (!kept.includes(field)) places.delete(field);
  if (end === 'period' || end === 'month') drop('from', 'start');
  if (has('from')) places.delete('start');
  if (!kept.includes('month') || sample.mostly(places.get('month'), (text) => readMonth(text) ?? isDate(text)))
    places.delete('year');
  const meter = chosen.has('meter') || barred.has('meter') || barred.has('account') ? undefined : findMeter(table);
  if (meter !== undefined) places.set(has('account') ? 'meter' : 'account', meter);
}
