import { addDays, type Day } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { isFigure } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { mention, say } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { memoized } from '../../../platform/memoized';
import { isTotalsLabel } from '../../../tables/filler-rows';
import { titleKey } from '../../../tables/header';
import { groupAlike } from '../alike';
import { readExample, readLabel } from '../labels/label';
import { readRemark } from '../labels/remarks';
import { readUnit, statedPer } from '../labels/units';
import { whyOccasional } from '../labels/vocabulary';
import { type Given, refuse } from '../options';
import { addDoubt, type LabelledPrice } from '../price';
import type { Example, Heading, Problem, Reading } from '../reading';
import { type Cell, markTotals, readCell } from './cells';
import type { Grid } from './columns';
import { dateReader } from './dates';
import { type Row, rowReader } from './rows';
import { type PriceColumn, priceColumns } from './titles';
import { applyHeadings, isHeading, readBareRow } from './unpriced';

/** What the table says of the filing: in the rows of these cells, or above the header as `Effective: 2024-11-01`. */
function readHeading({ preamble, at }: Grid, cells: readonly Cell[], given: Given): Partial<Heading> {
  const joined = preamble.map((line) => line.filter(Boolean).join(': '));
  const lines = joined.map((line) => line.replace(/::/g, ':').replace(/(?<=\d): /, ', '));
  const stated = (key: keyof Heading): string[] => {
    if (given[key] !== undefined) return [];
    const inRows = [...new Set(cells.map(({ row }) => row.text(at[key])).filter(Boolean))];
    const pattern = new RegExp(`^${key}(?: date| as of)?:? *(\\d.+|(?<=: *).+|[a-z]+\\.? \\d.+)$`, 'i');
    return inRows.length > 0 ? inRows : lines.flatMap((it) => pattern.exec(it)?.[1] ?? []).slice(0, 1);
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

/** Dates cells by their columns. Undated current rates start on the issue date, or else the day before the proposed. */
function dateByColumn(cells: readonly Cell[], columns: readonly PriceColumn[], { at }: Grid, given: Given): void {
  const readDay = dateReader([], given.dateOrder);
  const proposed = columns.find(({ stage }) => stage === 'proposed')?.day ?? given.effective;
  for (const cell of cells) {
    const { day, start, stage } = cell.column;
    const stated = day ?? (start ? readDay(`${cell.row.text(at.year)}-${start}`) : undefined);
    cell.day = stated ?? (stage && proposed) ?? cell.day;
    if (stated ?? !stage) continue;
    const reason = say`the file does not say when the proposed rates start. Add ${mention('effective')}.`;
    if (cell.day === undefined) throw refuse(given, 'missing-heading', reason, 'effective');
    if (stage === 'current') cell.day = given.issued && given.issued < cell.day ? given.issued : addDays(cell.day, -1);
  }
}

/** The words by which a row is known: its charge, or else its first cell. */
const rowText = (row: Row, { at, header }: Grid): string =>
  row.text(at.charge) || row.text(header.findIndex((_, place) => row.text(place)));

interface LabelledRows {
  readonly priced: Map<Row, LabelledPrice>;
  /** What the other rows say of the prices. */
  readonly remarks: LabelledPrice[];
  readonly problems: Problem[];
}

function readRows(grid: Grid, columns: readonly PriceColumn[], given: Given, notes: string[]): LabelledRows {
  const { at, rows, preamble } = grid;
  const isEmpty = (row: Row): boolean => columns.every(({ place }) => row.text(place) === '');
  const lastPriced = rows.findLastIndex((row) => !isEmpty(row));
  const readRow = rowReader(grid, given, notes);
  const above = preamble.flat().flatMap((text) => readRemark(text, false, given));
  const remarks: LabelledPrice[] = above.map((remark) => ({ ...remark, place: { line: 1 }, units: [], terms: {} }));
  const priced = new Map<Row, LabelledPrice>();
  const [headings, problems]: [LabelledPrice[], Problem[]] = [[], []];
  const ignored = given.ignore.map(titleKey);
  let day: Day | undefined;
  for (const [index, row] of rows.entries()) {
    const label = readRow(row);
    const { place, code, name, hasIds } = label;
    const text = rowText(row, grid);
    const per = statedPer(label);
    const occasional = name && !isUnit(per) && !hasIds && !readExample(text, given.ignore) && whyOccasional(name);
    if (row.text(at.effective) !== '') day = label.day;
    // A total or an average that is not in the column of charges is over dates or classes.
    if (row === rows.at(-1) && row.text(at.charge) === '' && (isTotalsLabel(text) || /^average$/i.test(text))) break;
    if (ignored.length > 0 && ignored.includes(titleKey(text))) notes.push(`The row ${quoted(text)} is not read.`);
    else if (isEmpty(row) && !per && !label.day && !/^\w+$/.test(row.text(at.year))) {
      const said = readBareRow(text, isHeading(label), index > lastPriced, given, notes);
      remarks.push(...said.map((remark) => ({ ...remark, place, code, units: [], terms: {} })));
      if (index < lastPriced && isHeading(label)) headings.push(label);
    } else if (occasional) problems.push({ place, reason: `${quoted(text)}: ${occasional}` });
    else priced.set(row, Object.assign(label, { day }));
  }
  applyHeadings([...priced.values()], headings);
  return { priced, remarks, problems };
}

/** A table is a history if its columns are dates, or if its rows are, unless they give each charge only once. */
function isHistory({ at, isByColumn }: Grid, cells: readonly Cell[], { out, effective }: Given): boolean {
  const days = new Set(cells.flatMap(({ day }) => day ?? [])).size;
  if (isByColumn || days === 0) return isByColumn;
  const isSplit = out !== undefined && effective === undefined && days > 1;
  if (isSplit || at.class < 0 || at.charge < 0 || at.component >= 0) return true;
  return groupAlike(cells, 'code', 'name').some((alike) => alike.some(({ day }) => day !== alike[0].day));
}

/** Labels each figure of a table with the words of its row and its column. */
export function readGrid(table: Grid, given: Given): Reading {
  const { header, preamble, at, figures } = table;
  const [first, ...below] = table.rows;
  const notes: string[] = [];
  const hasUnits = first && figures.every(({ place }) => readUnit(first.text(place)));
  const grid = hasUnits ? { ...table, rows: below } : table;
  const units = hasUnits ? header.map((_, place) => first.text(place)) : (table.units[0] ?? []);
  const columns = priceColumns(figures, units, given, notes);
  const unitsAbove = preamble.flat().flatMap((text) => readLabel(text).unit ?? []);
  const totalUnit = columns.find(({ rest }) => /\btotal\b/i.test(rest))?.unit;
  const unitAbove = unitsAbove.find(({ isCents }) => isCents) ?? unitsAbove[0] ?? totalUnit;
  const { priced, remarks, problems } = readRows(grid, columns, given, notes);
  const all = [...priced].flatMap(([row, label]) => columns.map((column) => readCell(row, label, column, unitAbove)));
  dateByColumn(all, columns, grid, given);

  const rowExample = memoized((row: Row) => readExample(rowText(row, grid), given.ignore));
  const cells = all.filter(({ row, column }) => !column.example && !rowExample(row));
  const kind = isHistory(grid, cells, given) ? 'history' : 'table';
  const examples = all.flatMap(({ row, column, figure: total, day, place, code, customers }): Example | [] => {
    const example = column.example ?? rowExample(row);
    const on = kind === 'history' ? day : undefined;
    return example && isFigure(total) ? { ...example, total, place, code, customers, day: on } : [];
  });
  const rateColumns = columns.filter(({ example }) => !example);
  markTotals(cells, rateColumns);
  const byDay = groupBy(cells, (cell) => cell.day);
  const heading = (on?: Day): Partial<Heading> => readHeading(grid, on ? (byDay.get(on) ?? []) : cells, given);
  const effective = kind === 'table' ? heading().effective : undefined;
  for (const cell of cells) {
    if (kind === 'table' && (effective === undefined || cell.day === effective)) cell.day = undefined;
    if (kind === 'history' && cell.day === undefined && cell.figure !== undefined)
      addDoubt(cell, `The figure under ${quoted(header[cell.column.place])} has no date.`, 'ignore');
  }
  const stated = (place: number): string | undefined => grid.rows.find((row) => row.text(place))?.text(place);
  return {
    kind,
    prices: [...cells, ...remarks],
    examples,
    heading,
    hasSeveralColumns: new Set(columns.flatMap(({ title, rest }) => (readExample(title, []) ? [] : rest))).size > 1,
    currency: stated(at.currency),
    unit: [stated(at.book_unit)?.toLowerCase()].find(isUnit),
    problems,
    notes,
  };
}
