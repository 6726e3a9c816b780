import { addDays, type Day } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { mention, say } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { isTotalsLabel } from '../../../tables/filler-rows';
import { titleKey } from '../../../tables/header';
import type { Table } from '../../../tables/read-table';
import { readExample, readLabel } from '../labels/label';
import { readRemark } from '../labels/remarks';
import { readUnit, statedPer } from '../labels/units';
import { whyOccasional } from '../labels/vocabulary';
import {
  doubted,
  type Example,
  type Feedback,
  type Given,
  type Heading,
  type ParsedFile,
  refuse,
  WHOLE_TABLE,
} from '../price';
import { type GridPrice, markTotals, readCell, readTitle, type TitledColumn } from './cells';
import { dateReader, lastDay } from './dates';
import type { FigureColumn, Layout } from './layout';
import { type Row, type RowLabel, rowReader } from './rows';
import { headingReader, isHeading, readBareRow } from './unpriced';

const NO_PRICE = /\b(?:change|diff\w*|increase|decrease|hdd|days|count|typical)\b/i;
/** Such a column holds no prices, unless a figure in it is as small as one. */
const QUANTITY = /^(?:usage|volume|sales|customers|bills?|therms)$/i;
const CLASS_TITLE = /^(?:(?:[Rr]ate |[Ss]chedule )+(?=[A-Z-]*\d)|(?=[A-Z]+-\d))([A-Z\d-]{1,10})$/;

/** What the table says of the filing: in a column, or above the header as `Effective: 2024-11-01`. */
function readHeading(
  { preamble }: Table<string>,
  { at }: Layout,
  rows: readonly Row[],
  given: Given,
): Partial<Heading> {
  const lines = preamble.map((cells) =>
    cells
      .filter(Boolean)
      .join(': ')
      .replace(/::/g, ':')
      .replace(/(?<=\d): /, ', '),
  );
  const stated = (key: 'book' | 'filing' | 'title' | 'issued' | 'effective'): string[] => {
    const pattern = new RegExp(`^${key}(?: date| as of)?:? *(\\d.+|(?<=: *).+|[a-z]+\\.? \\d.+)$`, 'i');
    const cells = [...new Set(rows.map((row) => row.text(at[key])).filter(Boolean))];
    return given[key] !== undefined
      ? []
      : cells.length > 0
        ? cells
        : lines.flatMap((it) => pattern.exec(it)?.[1] ?? []).slice(0, 1);
  };
  const [book, filing, title] = (['book', 'filing', 'title'] as const).map((key) => {
    const [first, second] = stated(key);
    if (second === undefined) return first;
    throw refuse(given, 'bad-column', `the ${key} column has both ${quoted(first)} and ${quoted(second)}.`);
  });
  const [issued, effective] = [stated('issued'), stated('effective')].map(
    (dates) => dates.map(dateReader(dates, given.dateOrder)).sort()[0],
  );
  return { book, filing, title, issued, effective };
}

/** The columns that hold prices or example bills, with what their titles say. */
function priceColumns(
  figures: readonly FigureColumn[],
  rows: readonly Row[],
  given: Given,
  notes: string[],
): TitledColumn[] {
  const columns = figures.map(readTitle).filter(({ rest, unit, title, place }) => {
    const occasional = !isUnit(unit?.per) && !readExample(title, []) && whyOccasional(rest);
    const isQuantity =
      QUANTITY.test(rest) && !rows.some((row) => /^\W*\d[.,]\d+$/.test(row.text(place).replace(/,\d{3}$/, '')));
    const isMoney = unit?.isCents !== undefined && !/change|diff|crease|typical/i.test(rest);
    const isPrice = isMoney || !(isQuantity || NO_PRICE.test(rest)) || readExample(title, given.ignore);
    if (occasional) notes.push(`The column ${quoted(title)} is not read. ${occasional}`);
    else if (!isPrice) notes.push(`The column ${quoted(title)} does not hold rates, and is not read.`);
    return isPrice && !occasional;
  });
  if (columns.length === 0)
    throw refuse(given, 'missing-column', 'the table has no rates. Give a column a component, or a total.');
  const codes = columns.map(({ rest }) => CLASS_TITLE.exec(rest)?.[1]);
  if (new Set(codes).size < 2 || codes.includes(undefined)) return columns;
  return columns.map((column, at) => ({ ...column, rest: '', scope: { ...column.scope, code: codes[at] } }));
}

/** Dates a row's figures in a column. Undated current rates start on the issue date, or else the day before the proposed. */
function cellDater(
  { at }: Layout,
  columns: readonly TitledColumn[],
  given: Given,
): (label: RowLabel, row: Row, column: TitledColumn) => RowLabel {
  const read = dateReader(
    columns.flatMap(({ start, end }) => [start, end]),
    given.dateOrder,
  );
  const dates = new Map(columns.map((it) => [it, { first: read(it.start), due: lastDay(it.end, read(it.end)) }]));
  const proposed = read(columns.find(({ stage }) => stage === 'proposed')?.start ?? '') ?? given.effective;
  return (label, row, column) => {
    const [{ start, stage }, { first, due } = {}] = [column, dates.get(column)];
    const stated = first ?? (start ? read(`${row.text(at.year)}-${start}`) : undefined);
    const [isProposed = stage === 'proposed', terms] = [label.isProposed, due ? { ...label.terms, due } : label.terms];
    if (stated ?? !stage) return { ...label, isProposed, terms, day: stated ?? label.day };
    const day = proposed ?? label.day;
    const reason = say`the file does not say when the proposed rates start. Add ${mention('effective')}.`;
    if (day === undefined) throw refuse(given, 'missing-heading', reason, 'effective');
    const current = given.issued && given.issued < day ? given.issued : addDays(day, -1);
    return { ...label, isProposed, terms, day: stage === 'proposed' ? day : current };
  };
}

/** Labels each figure of a table with the words of its row and its column. */
export function readGrid(table: Table<string>, layout: Layout, given: Given): ParsedFile {
  const [{ header, preamble }, { at, isByColumn }] = [table, layout];
  const { problems, notes }: Feedback = { problems: [], notes: [] };
  // A row of units under the header is a part of the titles.
  const isUnits = layout.figures.every(({ place }) => readUnit(table.rows[0]?.text(place) ?? ''));
  const rows = table.rows.slice(isUnits ? 1 : 0);
  const figures = layout.figures.map((column) => {
    const unit = (isUnits ? table.rows[0]?.text(column.place) : table.units[0]?.[column.place]) ?? '';
    return readUnit(unit) ? { ...column, title: `${column.title} (${unit})` } : column;
  });
  const columns = priceColumns(figures, rows, given, notes);
  const unitsAbove = preamble.flat().flatMap((text) => readLabel(text).unit ?? []);
  const unitAbove =
    unitsAbove.find(({ isCents }) => isCents) ??
    unitsAbove[0] ??
    columns.find(({ rest }) => /\btotal\b/i.test(rest))?.unit;
  const isEmpty = (row: Row): boolean => columns.every(({ place }) => row.text(place) === '');
  const lastPriced = rows.findLastIndex((row) => !isEmpty(row));
  const readRow = rowReader(table, layout, given, notes);
  const remarks = preamble.flat().flatMap((text) => readRemark(text, false, given));
  const unpriced = remarks.map((remark): RowLabel => ({ ...remark, place: { line: 1 }, units: [], terms: {} }));
  const [headings, priced]: [RowLabel[], { row: Row; text: string; label: RowLabel }[]] = [[], []];
  const ignored = given.ignore.map(titleKey);
  let day: Day | undefined;

  for (const [index, row] of rows.entries()) {
    const label = readRow(row);
    const { place, code, name, hasIds } = label;
    const text = row.text(at.charge) || (header.map((_, each) => row.text(each)).find(Boolean) ?? '');
    const per = statedPer(label);
    const occasional = !isUnit(per) && !hasIds && !readExample(text, given.ignore) && whyOccasional(name);
    if (row.text(at.effective) !== '') day = label.day;
    // A total or an average that is not in the column of charges is over dates or classes.
    if (index === rows.length - 1 && row.text(at.charge) === '' && (isTotalsLabel(text) || /^average$/i.test(text)))
      break;
    if (ignored.includes(titleKey(text))) notes.push(`The row ${quoted(text)} is not read.`);
    else if (isEmpty(row) && !per && !label.day && !/^\w+$/.test(row.text(at.year))) {
      const said = readBareRow(text, label, index > lastPriced, given, notes);
      unpriced.push(...said.map((remark) => ({ ...remark, place, code, units: [], terms: {} })));
      if (index < lastPriced && isHeading(label)) headings.push(label);
    } else if (occasional) problems.push({ place, reason: `${quoted(text)}: ${occasional}` });
    else priced.push({ row, text, label: day === label.day ? label : { ...label, day } });
  }

  const [underHeadings, withDay] = [headingReader(headings), cellDater(layout, columns, given)];
  const examples: Example[] = [];
  const cells = priced.flatMap(({ row, text, label: own }) => {
    const [label, ofRow] = [underHeadings(own), readExample(text, given.ignore)];
    return columns.flatMap((column): GridPrice[] => {
      const price = readCell(row, withDay(label, row, column), column, unitAbove);
      const { figure: total, place, code, customers } = price;
      const example = readExample(column.title, given.ignore) ?? ofRow;
      if (example && total && total !== UNKNOWN)
        examples.push({ ...example, total, place, day: price.day, who: code ?? customers });
      return example ? [] : [price];
    });
  });
  const byDay = groupBy(cells, (cell) => cell.day);
  const days = [...byDay.keys()].filter(Boolean).length;
  const recurs = [...groupBy(cells, ({ code = '', name }) => `${code}\n${name}`).values()].some((alike) =>
    alike.some((it) => it.day !== alike[0]?.day),
  );
  const isOneFiling = at.class >= 0 && at.charge >= 0 && at.component < 0 && !recurs;
  const isSplit = given.out !== undefined && given.effective === undefined && days > 1;
  const isHistory = isByColumn || (days > 0 && (!isOneFiling || isSplit));
  const byLine = new Map(rows.map((row) => [row.line, row]));
  const heading = (on?: Day): Partial<Heading> => {
    const own = (on === undefined ? cells : byDay.get(on))?.flatMap(({ place }) => byLine.get(place.line) ?? []);
    return readHeading(table, layout, own ?? [], given);
  };
  const effective = isHistory ? undefined : heading().effective;
  const isColumnOfSeveral =
    new Set(columns.flatMap(({ title, rest }) => (readExample(title, []) ? [] : rest))).size > 1;
  const prices = markTotals(cells).map((price) => {
    const isUndated = isHistory && price.day === undefined && price.figure !== undefined;
    const isOwnDay = isHistory || (effective !== undefined && price.day !== effective);
    const doubt = isUndated && `The figure under ${quoted(header[price.column.place])} has no date.`;
    return doubted(Object.assign(price, { day: isOwnDay ? price.day : undefined, isColumnOfSeveral }), doubt, 'ignore');
  });
  const stated = (place: number): string | undefined => rows.map((row) => row.text(place)).find(Boolean);
  return {
    kind: isHistory ? 'history' : 'table',
    prices: [...prices, ...unpriced.map((label) => ({ ...label, section: WHOLE_TABLE }))],
    examples: examples.map((example) => (isHistory ? example : { ...example, day: undefined })),
    heading,
    currency: stated(at.currency),
    unit: [stated(at.book_unit)?.toLowerCase()].find(isUnit),
    problems,
    notes,
  };
}
