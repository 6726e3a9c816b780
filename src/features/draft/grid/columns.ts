// Which of a table's columns label its rows, and which hold figures.
import { isBlank } from '../../../tables/cell-blank';
import { isWrittenFigure } from '../../../tables/cell-figure';
import { mostly } from '../../../tables/column-content';
import { titleKey } from '../../../tables/header';
import type { Table } from '../../../tables/read-table';
import { RATE_COLUMNS, readMonths } from '../../rates';
import { readBlockLabel } from '../labels/blocks';
import { splitCell } from '../labels/label';
import { guessRole } from '../labels/names';
import { readPeriod, splitDatedTitle } from './dates';

const { total, name, note, ...LABELS } = RATE_COLUMNS;
const titles = (list: string): string[] => list.split(',');

/** The columns that label a row's figures, in the order in which they claim titles. The cells settle a shared title. */
const COLUMNS = {
  /** Under titles that are months, the year; under titles that are years, the month. */
  year: [],
  ends: titles('period end,end date,effective to,valid to,through,end,to'),
  ...LABELS,
  effective: [
    ...LABELS.effective,
    ...titles(
      'effective from,effective as of,period start,start date,valid from,month,billing month,period,quarter,start,from',
    ),
  ],
  charge: titles('charge name,rate,rate name,item,line item,description,charge type,name'),
  per: [...LABELS.per, 'rate determinant', 'uom'],
  over: [...titles('start,block start,min,min therms,minimum'), ...LABELS.over],
  up_to: [...titles('end,block end,max,max therms,maximum'), ...LABELS.up_to],
  component: [],
  measure: ['determinant', 'block unit'],
  source: ['reference'],
  name,
  note,
} as const;
export type LabelColumn = keyof typeof COLUMNS;
/** Every title that marks a row as the header. */
export const HEADER = { ...COLUMNS, total };

export interface Column {
  readonly place: number;
  readonly key: string;
  /** Those that are not empty. */
  readonly cells: readonly string[];
  /** Without the words that date it. */
  readonly title: string;
  /** The date or period in its title, or the month of each row's year. */
  readonly start: string;
  readonly end: string;
  readonly stage?: 'current' | 'proposed';
  /** The column of its sources, in a table that `rates` wrote, or else -1. */
  readonly sourcePlace: number;
}

/** A table of rates. */
export interface Grid extends Table<string> {
  /** -1 for a column that the table lacks. */
  readonly at: Readonly<Record<LabelColumn, number>>;
  readonly figures: readonly Column[];
  /** Whether the columns' titles date the figures. */
  readonly isByColumn: boolean;
  /** The other columns that hold anything. */
  readonly others: readonly number[];
}

const CURRENT = /\b(?:current|present|existing|old|previous|prior)\b/i;
const PROPOSED = /\b(?:proposed|new|requested)\b/i;
const NUMBERING = /^(?:no|id|index|row|rowid|line|page|pageno|unnamed\d*|(?:case|docket|order)(?:no|number)?)$/;
const YEAR = /^(?:19|20)\d\d$/;
const NOT_A_START = /issue|filed|approv|updat|publish|retriev/i;
const STAND_IN = /^(?:unknown|tb[acd]|pending|\?+|#.*|.*x{3}.*|\W*\d+[.,]\w+)$/i;
const MAIN_CHARGE = /^\D*\b(?:customer|basic|delivery|distribution) charge\b|^(?:delivery|distribution)\b/i;

const isAmount = (cell: string): boolean => isWrittenFigure(splitCell(cell).figure);
const isMonth = (text: string): boolean => readMonths(text)?.length === 1;
const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
const isDated = ({ start, stage }: Column): boolean => start !== '' || stage !== undefined;

const holdsDates = ({ cells }: Column): boolean => mostly(cells, (it) => !/^[\d.]{1,7}$/.test(it) && readPeriod(it));
/** A column of minimums is a charge, unless it is in whole units as a block's bounds are. */
const holdsBounds = ({ key, cells }: Column): boolean =>
  cells.length > 0 && !(/^m..(imum)?$/.test(key) && mostly(cells, (it) => /[$]|\.\d\d$/.test(it)));
const holdsBlocks = ({ cells }: Column): boolean =>
  cells.some((it) => /\d/.test(it)) &&
  cells.every((it) => isBlank(it) || readBlockLabel(it)?.upTo !== undefined || readBlockLabel(it)?.width);

function holdsFigures(column: Column): boolean {
  const own = column.cells.filter((cell) => !isBlank(cell));
  if (NUMBERING.test(column.key) || (column.key === '' && own.every(isWhole))) return false;
  return own.length === 0 || (own.some((cell) => isAmount(cell) || STAND_IN.test(cell)) && !holdsDates(column));
}

/** Each column, with what its title says. Under titles that are years, `months` is the column of months. */
function readColumns({ header, rows }: Table<string>): { all: Column[]; months?: Column } {
  const contents = header.map((_, place) => rows.map((row) => row.text(place)).filter(Boolean));
  const monthsAt = header.some((it) => YEAR.test(it)) ? contents.findIndex((cells) => mostly(cells, isMonth)) : -1;
  const hasYear = header.some((it) => titleKey(it) === 'year');
  const words = header.map((title) => title.replaceAll('_', ' '));
  const compares = [CURRENT, PROPOSED].every((stage) => words.some((title) => stage.test(title)));
  const all = header.map((typed, place): Column => {
    const [title = '', cells = []] = [words[place], contents[place]];
    const isHalfDate = monthsAt >= 0 ? YEAR.test(title) : hasYear && isMonth(title);
    const { start, end, rest } = isHalfDate ? { start: title, end: '', rest: '' } : splitDatedTitle(typed);
    const stage =
      compares && CURRENT.test(title) ? 'current' : compares && PROPOSED.test(title) ? 'proposed' : undefined;
    const sourcePlace = header.indexOf(`${typed} source`);
    const own = sourcePlace >= 0 ? typed : stage ? rest.replace(CURRENT, '').replace(PROPOSED, '') : rest;
    return { place, key: titleKey(typed), cells, title: own.trim(), start, end, stage, sourcePlace };
  });
  return { all, months: all[monthsAt] };
}

export function toGrid(table: Table<string>, ignored: readonly string[]): Grid {
  const { all, months } = readColumns(table);
  const free = new Set(all.filter(({ key }) => !ignored.map(titleKey).includes(key || '-')));
  const take = (column: Column | undefined): number => (column && free.delete(column) ? column.place : -1);
  // An empty column is passed over, unless it is that of a main charge.
  const isMain = ({ title, key }: Column): boolean =>
    (MAIN_CHARGE.test(title) || guessRole(title) === 'gas-cost') && !key.endsWith('source');
  const columns = [...free].filter((it) => it.cells.length > 0 || isMain(it));
  const isByColumn = columns.some(isDated);
  const isByRow = !columns.some(({ start, stage }) => start !== '' && !stage);
  for (const column of columns) take(isDated(column) ? column : all[column.sourcePlace]);

  const hasYear = all.some(({ key }) => key === 'year');
  const tests: Partial<Record<LabelColumn, (column: Column) => boolean>> = {
    ends: (it) => isByRow && holdsDates(it),
    effective: ({ cells }) =>
      isByRow && mostly(cells, (cell) => readPeriod(cell) ?? (hasYear && (isMonth(cell) || /^q[1-4]$/i.test(cell)))),
    charge: ({ cells }) => cells.length > 0 && !mostly(cells, isAmount),
    over: holdsBounds,
    up_to: (it) => holdsBounds(it) || it.key === 'upto',
  };
  const at = {} as Record<LabelColumn, number>;
  for (const column of new Set(['year', 'ends', 'effective', ...Object.keys(COLUMNS)] as LabelColumn[])) {
    const spelt = [column, ...COLUMNS[column]].map(titleKey).flatMap((key) => [...free].filter((it) => it.key === key));
    const fitting = months && column === 'year' ? [months] : spelt.filter((it) => tests[column]?.(it) ?? true);
    at[column] = take(fitting.find(({ cells }) => cells.length > 0) ?? fitting[0]);
  }
  // Dates, blocks and charges are known by their cells, under any title.
  const left = (): Column[] => [...free].filter(({ cells }) => !cells.every(isBlank));
  if (at.effective < 0 && isByRow)
    at.effective = take(left().find((it) => holdsDates(it) && !NOT_A_START.test(it.key)));
  if (at.up_to < 0) at.up_to = take(left().find(holdsBlocks));
  if (at.charge < 0 && at.component < 0)
    at.charge = take(left().find(({ cells }) => cells.some((it) => / charge\b/i.test(it) && MAIN_CHARGE.test(it))));
  // Where the titles are only dates, the rows are named in the first column, whatever that is titled.
  if (isByColumn && at.charge < 0 && at.component < 0 && columns.filter(isDated).every((it) => !it.title))
    at.charge = take(left().find((it) => it.place === 0 && !mostly(it.cells, isAmount) && !holdsDates(it)));

  const figures = columns.filter((it) => isDated(it) || (free.has(it) && holdsFigures(it) && free.delete(it)));
  const others = left().flatMap(({ place, cells }) => (mostly(cells, isWhole) ? [] : place));
  return { ...table, at, figures, isByColumn, others };
}
