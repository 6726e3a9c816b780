import { addDays, type Day } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { mention, say } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { fileFault } from '../../../platform/file-error';
import { isTotalsLabel, titleKey } from '../../../tables/header';
import type { Table, TableRow } from '../../../tables/read-table';
import { readExample, readLabel } from '../labels/label';
import { guessRole, plainWords } from '../labels/names';
import { readUnit } from '../labels/units';
import { ELSEWHERE, isKnownWord, LIMITING, whyOccasional } from '../labels/vocabulary';
import type { Precedent } from '../precedent';
import { doubted, type Example, type Given, type Heading, type Reading, type Remarks } from '../price';
import { type GridPrice, markTotals, readCell, readTitle, type TitledColumn } from './cells';
import { dateReader, lastDay } from './dates';
import type { Layout } from './layout';
import { otherColumns, type RowLabel, rowReader } from './rows';

type Row = TableRow<string>;

const NO_PRICE = /\b(?:change|diff\w*|increase|decrease|hdd|days|count|typical)\b/i;
/** Such a column holds no prices, unless a figure in it is as small as one. */
const QUANTITY = /^(?:usage|volume|sales|customers|bills?|therms)$/i;

/** What the table says of the filing: in a column, or above the header as `Effective: 2024-11-01`. */
function readHeading(
  { name, preamble }: Table<string>,
  { at }: Layout,
  rows: readonly Row[],
  given: Given,
): Partial<Heading> {
  const lines = preamble.map((cells) => cells.filter(Boolean).join(': ').replace(/::/g, ':'));
  const stated = (key: keyof Heading): string[] => {
    const above = lines.flatMap(
      (line) => new RegExp(`^${key}(?: date| as of)?:? *(\\d.+|(?<=: *).+)$`, 'i').exec(line)?.[1] ?? [],
    );
    const cells = [...new Set(rows.map((row) => row.text(at[key])).filter(Boolean))];
    return given[key] !== undefined ? [] : cells.length > 0 ? cells : above.slice(0, 1);
  };
  const text = (key: keyof Heading): string | undefined => {
    const [first, second] = stated(key);
    if (second === undefined) return first;
    throw fileFault(
      'bad-column',
      name,
      undefined,
      `the ${key} column has both ${quoted(first)} and ${quoted(second)}.`,
    );
  };
  const day = (key: keyof Heading): Day | undefined =>
    stated(key)
      .map(dateReader(stated(key), given.dateOrder))
      .sort()[0];
  return {
    book: text('book'),
    filing: text('filing'),
    title: text('title'),
    issued: day('issued'),
    effective: day('effective'),
  };
}

/** Gives the day of each cell. Undated current rates start on the issue date, or else the day before the proposed ones. */
function cellDater({ name }: Table<string>, { at }: Layout, columns: readonly TitledColumn[], given: Given) {
  const read = dateReader(
    columns.flatMap(({ start, end }) => [start, end]),
    given.dateOrder,
  );
  const proposed = read(columns.find(({ stage }) => stage === 'proposed')?.start ?? '') ?? given.effective;
  return (price: GridPrice, row: Row): GridPrice => {
    const { start, end, stage } = price.column;
    const stated = read(start) ?? (start ? read(`${row.text(at.year)}-${start}`) : undefined);
    const due = lastDay(end, read(end));
    const dated = {
      ...price,
      isProposed: price.isProposed ?? stage === 'proposed',
      terms: { ...price.terms, ...(due && { due }) },
    };
    if (stated ?? !stage) return { ...dated, day: stated ?? price.day };
    const day = proposed ?? price.day;
    const reason = say`the file does not say when the proposed rates start. Add ${mention('effective')}.`;
    if (day === undefined) throw fileFault('missing-heading', name, undefined, reason, 'effective');
    return {
      ...dated,
      day: stage === 'proposed' ? day : given.issued && given.issued < day ? given.issued : addDays(day, -1),
    };
  };
}

/** A row with no figure and no unit names a charge that is priced elsewhere, or heads the rows below, or is a footnote. */
function readBareRow(text: string, label: RowLabel, isLast: boolean, { notes }: Remarks): RowLabel | undefined {
  const { place, code } = label;
  const bare = { place, code, name: text, units: [], terms: {} };
  const isNamed = guessRole(text) === 'gas-cost' || /\b(?:charge|rider|surcharge|tax|fee|adjustment)/i.test(text);
  if (isNamed && (ELSEWHERE.test(text) || guessRole(text) === 'gas-cost')) return { ...bare, isElsewhere: true };
  if (LIMITING.test(text) || !(isLast || plainWords(text).every(isKnownWord)))
    return {
      ...bare,
      name: '',
      field: 'ignore',
      doubt: `${quoted(text)} may limit the rates, and could not be understood.`,
    };
  notes.push(`The row ${quoted(text)} has no figure, and is not read.`);
  return undefined;
}

/** Labels each figure of a table with the words of its row and its column. */
export function readGrid(table: Table<string>, layout: Layout, precedent: Precedent, given: Given): Reading {
  const { header, preamble } = table;
  // A row of units under the header is a part of the titles.
  const [top] = table.rows;
  const isUnits = layout.figures.every(({ place }) => readUnit(top?.text(place) ?? ''));
  const rows = table.rows.slice(isUnits ? 1 : 0);
  const unitBelow = (place: number): string => (isUnits ? top?.text(place) : table.units[0]?.[place]) ?? '';
  const { at, isByColumn } = layout;
  const remarks: Remarks = { problems: [], notes: [] };
  const ignored = (given.ignore ?? []).map(titleKey);
  const titled = layout.figures.map((it) =>
    readTitle(readUnit(unitBelow(it.place)) ? { ...it, title: `${it.title} (${unitBelow(it.place)})` } : it),
  );
  const columns = titled.filter(({ rest, unit, title, place }) => {
    const occasional = !isUnit(unit?.per) && !readExample(title) && whyOccasional(rest);
    if (occasional) remarks.notes.push(`The column ${quoted(title)} is not read. ${occasional}`);
    if (occasional) return false;
    const isQuantity =
      QUANTITY.test(rest) && !rows.some((row) => /^\W*\d[.,]\d+$/.test(row.text(place).replace(/,\d{3}$/, '')));
    const isPrice =
      readExample(title, given.ignore) !== undefined ||
      !(isQuantity || NO_PRICE.test(rest)) ||
      (unit?.isCents !== undefined && !/change|diff|crease|typical/i.test(rest));
    if (!isPrice) remarks.notes.push(`The column ${quoted(title)} does not hold rates, and is not read.`);
    return isPrice;
  });
  if (columns.length === 0)
    throw fileFault(
      'missing-column',
      table.name,
      undefined,
      'the table has no rates. Give a column a component, or a total.',
    );
  for (const [place, kind] of otherColumns(table, layout))
    if (kind !== 'option' && place !== at.note) remarks.notes.push(`The column ${quoted(header[place])} is not read.`);
  const unitsAbove = preamble.flat().flatMap((text) => readLabel(text).unit ?? []);
  const unitAbove =
    unitsAbove.find(({ isCents }) => isCents) ??
    unitsAbove[0] ??
    columns.find(({ rest }) => /\btotal\b/i.test(rest))?.unit;
  const readRow = rowReader(table, layout, given.dateOrder, given.ignore ?? []);
  const withDay = cellDater(table, layout, columns, given);
  const lastPriced = rows.findLastIndex((row) => columns.some(({ place }) => row.text(place) !== ''));
  const unpriced = preamble.flat().flatMap((text): RowLabel[] => {
    const isElsewhere = guessRole(text) === 'gas-cost' && /\b(?:exclud|not includ|in addition|separately)/i.test(text);
    return isElsewhere ? [{ name: 'Cost of gas', place: { line: 1 }, units: [], terms: {}, isElsewhere }] : [];
  });
  const examples: Example[] = [];
  let dayAbove: Day | undefined;

  const cells = rows.flatMap((row, index): GridPrice[] => {
    const own = readRow(row);
    const text = row.text(at.charge) || (header.map((_, place) => row.text(place)).find(Boolean) ?? '');
    const label = { ...own, day: (dayAbove = row.text(at.effective) === '' ? dayAbove : own.day) };
    const per = own.units.find((unit) => unit?.per)?.per;
    const isBare =
      columns.every(({ place }) => row.text(place) === '') && !per && !own.day && !row.text(at.year).match(/^\d+$/);
    const occasional =
      isUnit(per) || own.hasIds || readExample(text, given.ignore) ? undefined : whyOccasional(own.name);
    // A total that is not in the column of charges is a sum over dates or classes.
    if (index === rows.length - 1 && row.text(at.charge) === '' && isTotalsLabel(text)) return [];
    if (ignored.includes(titleKey(text))) remarks.notes.push(`The row ${quoted(text)} is not read.`);
    else if (isBare) unpriced.push(...[readBareRow(text, own, index > lastPriced, remarks) ?? []].flat());
    else if (occasional) remarks.problems.push({ place: own.place, reason: `${quoted(text)}: ${occasional}` });
    else
      return columns.flatMap((column) => {
        const price = withDay(readCell(row, label, column, unitAbove), row);
        const { figure: total, place, day, code, customers } = price;
        const example = readExample(column.title, given.ignore) ?? readExample(text, given.ignore);
        if (example && total && total !== UNKNOWN)
          examples.push({ ...example, total, place, day, who: code ?? customers });
        return example ? [] : price;
      });
    return [];
  });
  const days = new Set(cells.flatMap(({ day }) => day ?? []));
  const recurs = [...groupBy(cells, ({ code, name }) => `${code ?? ''}\n${name}`).values()].some((alike) =>
    alike.some(({ day }) => day !== alike[0]?.day),
  );
  const isOneFiling = at.class >= 0 && at.charge >= 0 && at.component < 0 && !recurs;
  const isSplit = given.out !== undefined && given.effective === undefined && days.size > 1;
  const isHistory = isByColumn || (days.size > 0 && (!isOneFiling || isSplit));
  const [only, second] = precedent.tariff.classCodes();
  const section = { title: '', listed: [], usualClass: given.class ?? (second === undefined ? only : undefined) };
  const heading = (day?: Day): Partial<Heading> => {
    const lines = new Set(cells.filter((it) => (day ?? it.day) === it.day).map(({ place }) => place.line));
    return readHeading(
      table,
      layout,
      rows.filter(({ line }) => lines.has(line)),
      given,
    );
  };
  const effective = isHistory ? undefined : heading().effective;
  const isColumnOfSeveral = new Set(columns.flatMap(({ title, rest }) => (readExample(title) ? [] : rest))).size > 1;
  const prices = markTotals(cells).map(({ column, ...price }) => {
    const isUndated = isHistory && price.day === undefined && price.figure !== undefined;
    const day = isHistory || (effective !== undefined && price.day !== effective) ? price.day : undefined;
    const doubt = isUndated && `The figure under ${quoted(header[column.place])} has no date.`;
    return doubted(
      {
        ...price,
        section,
        day,
        isColumnOfSeveral,
      },
      doubt,
      'ignore',
    );
  });
  const stated = (place: number): string | undefined => rows.map((row) => row.text(place)).find(Boolean);
  return {
    ...remarks,
    kind: isHistory ? 'history' : 'table',
    prices: [...prices, ...unpriced.map((label) => ({ ...label, section }))],
    examples: examples.map((example) => (isHistory ? example : { ...example, day: undefined })),
    heading,
    currency: stated(at.currency),
    unit: [stated(at.book_unit)?.toLowerCase()].find(isUnit),
  };
}
