// What a row of a table says of all its figures.
import type { Options } from '../../../../events/filings/change';
import { attempt, quoted, RatebookError } from '../../../../events/values/error';
import { Exact, type Figure } from '../../../../events/values/figure';
import { classCode } from '../../../../events/values/forms/scalars';
import { memoized } from '../../../platform/memoized';
import { isBlank } from '../../../tables/cell-blank';
import { type GasUnit, readGasUnit } from '../../../tables/cell-unit';
import { titleWords } from '../../../tables/header';
import type { TableRow } from '../../../tables/read-table';
import { readMonths, readOptions, readSheet } from '../../rates';
import { groupAlike } from '../alike';
import { type BlockLabel, readBlockLabel } from '../labels/blocks';
import { readLabel } from '../labels/label';
import { toId } from '../labels/names';
import { qualifiesPrice } from '../labels/remarks';
import { seasonIn } from '../labels/seasons';
import { readUnit } from '../labels/units';
import { hasStrangeWord, PLACE } from '../labels/vocabulary';
import type { Given } from '../options';
import type { LabelledPrice, Terms } from '../price';
import type { Grid, LabelColumn } from './columns';
import { dateReader, lastDay, readPeriod } from './dates';

export type Row = TableRow<string>;
type Other = 'option' | 'remarks' | 'words' | 'idle';

const REMARKS = /note|comment|remark|source|url|case|docket|description/i;
const OPEN = /^(?:\+|∞|inf(?:inity)?|unlimited|no limit|open|max|and (?:over|above|up)|all)$/i;
const STATUSES: Record<string, boolean> = { proposed: true, approved: false, filed: false };

/** A figure of the table, by its decimal mark. Undefined if the cell holds something else. */
export function figureAt(row: Row, place: number): Figure | undefined {
  const figure = attempt(() => row.figure(place));
  if (!(figure instanceof RatebookError)) return figure;
  if (figure.code !== 'bad-cell') throw figure;
  return undefined;
}

/** The cells that label one row. The first that cannot be read gives the row its doubt. */
class RowCells {
  doubt: string | undefined;

  constructor(
    private readonly row: Row,
    private readonly at: Grid['at'],
  ) {}

  text(column: LabelColumn): string {
    const text = this.row.text(this.at[column]);
    return text === '' || isBlank(text) ? '' : text.replace(/\s+/g, ' ');
  }

  read<T>(column: LabelColumn, reader: (cell: string) => T | undefined, what: string): T | undefined {
    const cell = this.text(column);
    const value = cell === '' ? undefined : reader(cell);
    if (cell !== '' && value === undefined) this.doubt ??= `${quoted(cell)} is not ${what}.`;
    return value;
  }

  bound(column: LabelColumn): Figure | undefined {
    const figure = figureAt(this.row, this.at[column]);
    return figure && new Exact(figure).toFixed();
  }
}

/** `named` is the block in the row's names, and `boundsUnit` the unit in the titles of the bounds. */
function readBlock(cells: RowCells, { at }: Grid, named: BlockLabel, boundsUnit?: GasUnit): BlockLabel | undefined {
  const readTop = (cell: string): BlockLabel | undefined => {
    if (OPEN.test(cell)) return { upTo: null };
    if (/[a-z>+]|\d ?[-–—]/i.test(cell)) return readBlockLabel(cell.replace(/^(?=[\d,]+ [a-z]+$)/i, 'up to '));
    return cells.bound('up_to') ? { upTo: cells.bound('up_to') } : undefined;
  };
  const over = cells.read('over', () => cells.bound('over'), 'the bound of a block');
  const top = cells.read('up_to', readTop, 'the bound of a block');
  const isBound = at.up_to < 0 && at.over < 0 && /^\d[\d,.]{2,}$/.test(cells.text('block'));
  const worded = isBound
    ? { upTo: cells.bound('block') }
    : cells.read('block', readBlockLabel, 'a block such as 2, First 500 or Over 500');
  const measure = cells.read('measure', readGasUnit, 'a unit of gas') ?? boundsUnit;
  const isDaily = cells.read('blocks_per', (cell) => ({ day: true, month: false })[cell.toLowerCase()], 'day or month');
  const isOpen = at.up_to >= 0 && !top && (over ?? worded);
  const bounds = { over, upTo: isOpen ? null : undefined, measure: (over ?? top) ? measure : undefined };
  const block = { ...bounds, ...named, ...worded, ...top, ...(isDaily && { isDaily }) };
  return Object.values(block).some((it) => it !== undefined) ? block : undefined;
}

/** The sheet, the lifetime and the source. `periodEnd` is the end of a period in the column of effective dates. */
function readTerms(cells: RowCells, readDay: (text: string) => string | undefined, periodEnd = ''): Terms {
  const printed = cells.text('revision');
  const revision = printed && (/^orig/i.test(printed) ? ' original' : ` rev. ${printed}`);
  const readCited = (cell: string): Terms['sheet'] =>
    [readSheet(cell + revision)].find((it) => !it?.number.includes(' rev. '));
  const readEnd = (cell: string): string | undefined => lastDay(cell, readDay(cell));
  const sheet = cells.read('sheet', readCited, 'a sheet such as 2-1 rev. 3');
  const due = cells.read('due', readEnd, 'a date') ?? cells.read('ends', readEnd, 'a date') ?? readEnd(periodEnd);
  const until = cells.read('until', readEnd, 'a date');
  const source = cells.text('source').replace(/\p{Cc}/gu, ' ');
  const reason = `From ${source}`.slice(0, 495);
  return { ...(sheet && { sheet }), ...(until && { until }), ...(due && { due }), ...(source && { reason }) };
}

function readCondition(cell: string): Options | undefined {
  const pairs = Object.entries(readOptions(cell) ?? { '': [] });
  const isOneEach = pairs.every(([, values]) => values.length === 1);
  return isOneEach ? Object.fromEntries(pairs.map(([option, [value = '']]) => [option, value])) : undefined;
}

/**
 * What each of the other columns of words is. One of places, or one that tells apart rows that are otherwise alike, is
 * an option. One that is the same throughout, or holds dates, says nothing of any one price.
 */
function sortOtherColumns({ header, rows, at, others }: Grid): [number, Other][] {
  const { source, sheet, revision, ends, note, ...telling } = at;
  const places = Object.values(telling).filter((place) => place >= 0);
  const alike = groupAlike(others.length > 0 ? rows : [], (row) => places.map((it) => row.text(it)));
  return [...others, ...(note < 0 ? [] : [note])].map((place): [number, Other] => {
    const [title = '', cells] = [header[place], new Set(rows.map((row) => row.text(place)))];
    if (REMARKS.test(title)) return [place, 'remarks'];
    if (cells.size === 1 || [...cells].every((cell) => cell === '' || readPeriod(cell))) return [place, 'idle'];
    const varies = alike.some((group) => new Set(group.map((row) => row.text(place))).size > 1);
    return [place, varies || PLACE.test(title) ? 'option' : 'words'];
  });
}

/** Gives a function that reads the labels of the table's rows, in order. It notes the columns that it does not read. */
export function rowReader(grid: Grid, given: Given, notes: string[]): (row: Row) => LabelledPrice {
  const { header, rows, at } = grid;
  const others = sortOtherColumns(grid);
  for (const [place, kind] of others)
    if (kind !== 'option' && place !== at.note) notes.push(`The column ${quoted(header[place])} is not read.`);
  const dated = [at.effective, at.ends, at.until, at.due].flatMap((place) => rows.map((row) => row.text(place)));
  const periods = new Map([...new Set(dated)].map((cell) => [cell, readPeriod(cell)]));
  const dates = [...periods.values()].flatMap((it) => (it ? [it.start, it.end] : []));
  const readDay = dateReader(dates, given.dateOrder);
  const hasIds = grid.figures.some(({ sourcePlace }) => sourcePlace >= 0);
  const boundsWords = titleWords(`${header[at.up_to] ?? ''} ${header[at.over] ?? ''}`);
  const boundsUnit = boundsWords.map(readGasUnit).find(Boolean);
  const label = memoized((words: string) => readLabel(words));
  const qualifies = memoized((cell: string) => qualifiesPrice(cell) || readUnit(cell)?.isCents === true);
  let above = { class: '', charge: '' };

  return (row) => {
    const cells = new RowCells(row, at);
    // Merged cells are empty in all their rows but the first.
    const printed = cells.text('class') || above.class;
    above = { class: printed, charge: cells.text('charge') || (printed === above.class ? above.charge : '') };
    const [name, part] = [label(hasIds ? '' : above.charge), label(cells.text('component'))];
    const scope = { ...part.scope, ...name.scope };
    const code = printed.replace(/^(\d+) (?=[A-Z]+$)/, '$1');
    const isCode = code !== '' && classCode.faults(code.replaceAll(' ', '-')).length === 0;
    if (at.class >= 0 && code === '') cells.doubt = 'The row names no class.';
    if (code && !isCode) cells.doubt = `${quoted(printed)} is not a class code of up to 64 letters, digits and - _ . /`;
    const block = readBlock(cells, grid, { ...part.scope.block, ...name.scope.block }, boundsUnit);
    const when = { ...cells.read('when', readCondition, 'a condition such as supply=winter') };
    for (const [place, kind] of others) {
      const [title = '', cell] = [header[place], row.text(place)];
      if (isBlank(cell) && cell.toLowerCase() !== 'none') continue;
      if (kind === 'remarks') scope.customers ??= label(cell).scope.customers;
      if (kind === 'option' && toId(cell) !== '') when[toId(title) || 'option'] = toId(cell);
      else if (kind === 'option') cells.doubt ??= `${quoted(cell)} needs a name in Latin letters.`;
      else if (kind === 'words' ? hasStrangeWord(cell, given.understood) : qualifies(cell))
        cells.doubt ??= `${quoted(cell)} under ${quoted(title)} may limit the price, and could not be understood.`;
    }
    const readSeason = (cell: string): LabelledPrice['months'] => readMonths(cell) ?? seasonIn(cell)?.months;
    const months = cells.read('months', readSeason, 'a season of whole months, such as Nov-Mar') ?? scope.months;
    const period = periods.get(row.text(at.effective));
    const terms = readTerms(cells, readDay, period?.end);
    if (cells.text('certainty') === 'stale')
      cells.doubt ??= 'The rate is stale: a newer filing is overdue. Once it is renewed, clear its certainty.';
    const options = cells.read('options', readOptions, 'a list of options such as supply=annual/winter');
    return {
      place: { line: row.line },
      code: isCode ? code : undefined,
      customers: scope.customers,
      months,
      block,
      hasIds,
      name: hasIds ? above.charge : name.rest,
      part: part.rest || undefined,
      units: [cells.read('per', readUnit, 'a unit such as per therm, per month or percent'), name.unit, part.unit],
      when: Object.keys(when).length > 0 ? when : undefined,
      day: cells.read('effective', (cell) => readDay(period?.start ?? `${cell} ${cells.text('year')}`), 'a date'),
      isProposed: cells.read('status', (cell) => STATUSES[cell.toLowerCase()], 'approved or proposed'),
      terms,
      classDefinition: { name: cells.text('name') || undefined, options },
      doubt: cells.doubt,
    };
  };
}
