import { isBlank } from '../../../tables/cell-blank';
import { isWrittenFigure } from '../../../tables/cell-figure';
import { mostly } from '../../../tables/column-content';
import { titleKey } from '../../../tables/header';
import type { Table } from '../../../tables/read-table';
import { RATE_COLUMNS, readMonths } from '../../rates';
import { readBlockLabel } from '../labels/blocks';
import { FOOTNOTE } from '../labels/label';
import { guessRole } from '../labels/names';
import { type PriceUnit, readUnit } from '../labels/units';
import { readPeriod, splitDatedTitle } from './dates';

const { total, name, note, ...LABELS } = RATE_COLUMNS;
const titles = (list: string): string[] => list.split(',');

/** The columns that label a row's figures, in the order in which they claim titles. The cells settle a shared title. */
export const COLUMNS = {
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

export interface FigureColumn {
  readonly place: number;
  /** Without the words that date it. */
  readonly title: string;
  /** The date or period in its title, or the month of each row's year. */
  readonly start: string;
  readonly end: string;
  readonly stage?: 'current' | 'proposed';
  /** The column of its sources, in a table that `rates` wrote. */
  readonly sourcePlace?: number;
}

export interface Layout {
  /** -1 for a column that the table lacks. */
  readonly at: Readonly<Record<LabelColumn, number>>;
  readonly figures: readonly FigureColumn[];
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

/** A cell's figure as it is written, apart from its signs, its unit and the mark of a footnote. */
export function splitCell(cell: string): { figure: string; unit?: PriceUnit } {
  const text = cell.slice(0, 200).replace(FOOTNOTE, (mark, _, __, at) => (at === 0 ? mark : ''));
  const [, before = '', sign = '', figure, words = '', after = ''] =
    /^([-−(]*)([£€$]?) ?([-−(]?[\d.][\d., ']*?\)?) ?([%¢£€/]|[%¢£€/a-z][^()]*?)?(\)?)[ *†‡]*$/i.exec(text) ?? [];
  const unit = figure === undefined ? undefined : readUnit(`${sign} ${words}`);
  return figure !== undefined && (unit ?? words === '') ? { figure: before + figure + after, unit } : { figure: cell };
}

const isAmount = (cell: string): boolean => isWrittenFigure(splitCell(cell).figure);
const isMonth = (text: string): boolean => readMonths(text)?.length === 1;
const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** A column with its cells that are not empty. */
interface Candidate {
  readonly place: number;
  readonly key: string;
  readonly cells: readonly string[];
}

const holdsDates = ({ cells }: Candidate): boolean => mostly(cells, (it) => readPeriod(it) && !/^[\d.]{1,7}$/.test(it));
/** A column of minimums is a charge, unless it is in whole units as a block's bounds are. */
const holdsBounds = ({ key, cells }: Candidate): boolean =>
  cells.length > 0 && !(/^m..(imum)?$/.test(key) && mostly(cells, (it) => /[$]|\.\d\d$/.test(it)));
const holdsBlocks = ({ cells }: Candidate): boolean =>
  cells.some((it) => /\d/.test(it)) &&
  cells.every((it) => isBlank(it) || readBlockLabel(it)?.upTo !== undefined || readBlockLabel(it)?.width);

const MAIN_CHARGE = /^\D*\b(?:customer|basic|delivery|distribution) charge\b|^(?:delivery|distribution)\b/i;
const isMainCharge = (title: string): boolean => MAIN_CHARGE.test(title) || guessRole(title) === 'gas-cost';

function holdsFigures(column: Candidate): boolean {
  const own = column.cells.filter((cell) => !isBlank(cell));
  if (NUMBERING.test(column.key) || (column.key === '' && own.every(isWhole))) return false;
  return own.length === 0 || (own.some((cell) => isAmount(cell) || STAND_IN.test(cell)) && !holdsDates(column));
}

/** What the titles say of their columns. `isHalfDate` tells one that needs the year or the month of its row. */
function readTitles(header: readonly string[], isHalfDate: (title: string) => boolean): FigureColumn[] {
  const words = header.map((title) => title.replaceAll('_', ' '));
  const compares = [CURRENT, PROPOSED].every((stage) => words.some((title) => stage.test(title)));
  return header.map((typed, place) => {
    const title = words[place] ?? '';
    const { start, end, rest } = isHalfDate(title) ? { start: title, end: '', rest: '' } : splitDatedTitle(typed);
    const stage =
      compares && CURRENT.test(title) ? 'current' : compares && PROPOSED.test(title) ? 'proposed' : undefined;
    const sourcePlace = header.indexOf(`${typed} source`);
    const own = sourcePlace >= 0 ? typed : stage ? rest.replace(CURRENT, '').replace(PROPOSED, '') : rest;
    return { place, start, end, stage, title: own.trim(), sourcePlace: sourcePlace < 0 ? undefined : sourcePlace };
  });
}

/** Which of a table's columns label its rows, and which hold figures. */
export function findLayout({ header, rows }: Table<string>, ignored: readonly string[]): Layout {
  const all = header.map((title, place): Candidate => ({
    place,
    key: titleKey(title),
    cells: rows.map((row) => row.text(place)).filter(Boolean),
  }));
  const free = new Set(all.filter(({ key }) => !ignored.map(titleKey).includes(key || '-')));
  const take = (column: Candidate | undefined): number => (column && free.delete(column) ? column.place : -1);
  const hasYear = all.some(({ key }) => key === 'year');
  const months = header.some((it) => YEAR.test(it)) ? all.find(({ cells }) => mostly(cells, isMonth)) : undefined;
  // An empty column is passed over, unless it is that of a main charge.
  const columns = readTitles(header, (title) => (months ? YEAR.test(title) : hasYear && isMonth(title))).filter(
    ({ place, title }) => {
      const column = all[place] as Candidate;
      return free.has(column) && (column.cells.length > 0 || (isMainCharge(title) && !/source$/.test(column.key)));
    },
  );
  const isDated = ({ start, stage }: FigureColumn): boolean => start !== '' || stage !== undefined;
  const isByColumn = columns.some(isDated);
  const isByRow = !columns.some(({ start, stage }) => start !== '' && !stage);
  for (const column of columns) take(all[isDated(column) ? column.place : (column.sourcePlace ?? -1)]);

  const tests: Partial<Record<LabelColumn, (column: Candidate) => boolean>> = {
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
  const left = (): Candidate[] => [...free].filter(({ cells }) => !cells.every(isBlank));
  if (at.effective < 0 && isByRow)
    at.effective = take(left().find((it) => holdsDates(it) && !NOT_A_START.test(it.key)));
  if (at.up_to < 0) at.up_to = take(left().find(holdsBlocks));
  if (at.charge < 0 && at.component < 0)
    at.charge = take(left().find(({ cells }) => cells.some((it) => / charge\b/i.test(it) && MAIN_CHARGE.test(it))));
  // Where the titles are only dates, the rows are named in the first column, whatever that is titled.
  const isUnnamed = isByColumn && at.charge < 0 && at.component < 0 && columns.filter(isDated).every((it) => !it.title);
  if (isUnnamed)
    at.charge = take(left().find((it) => it.place === 0 && !mostly(it.cells, isAmount) && !holdsDates(it)));

  const figures = columns.filter(
    (it) => isDated(it) || (holdsFigures(all[it.place] as Candidate) && take(all[it.place]) >= 0),
  );
  const others = left().flatMap(({ place, cells }) => (mostly(cells, isWhole) ? [] : place));
  return { at, figures, isByColumn, others };
}
