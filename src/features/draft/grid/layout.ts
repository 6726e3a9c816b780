import { isBlank } from '../../../tables/cell-blank';
import { figureMeanings } from '../../../tables/cell-figure';
import { titleKey } from '../../../tables/header';
import type { Table } from '../../../tables/read-table';
import { RATE_COLUMNS, readMonths } from '../../rates';
import { FOOTNOTE } from '../labels/label';
import { guessRole } from '../labels/names';
import { type PriceUnit, readUnit } from '../labels/units';
import { isDate, splitPeriod } from './dates';

const { total, name, note, ...LABELS } = RATE_COLUMNS;
const titles = (list: string): string[] => list.split(',');

/** The columns that label a row's figures, in the order in which they claim titles. The cells settle a shared title. */
export const COLUMNS = {
  year: [],
  ends: titles('period end,end date,effective to,valid to,through,end,to'),
  ...LABELS,
  effective: [
    ...LABELS.effective,
    ...titles('effective from,period start,start date,valid from,month,billing month,period,quarter,start,from'),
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
export type Column = keyof typeof COLUMNS;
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
  readonly at: Readonly<Record<Column, number>>;
  readonly figures: readonly FigureColumn[];
  /** Whether the columns' titles date the figures. */
  readonly isByColumn: boolean;
  /** The other columns that hold anything. */
  readonly others: readonly number[];
}

const CURRENT = /\b(?:current|present|existing|old|previous|prior)\b/i;
const PROPOSED = /\b(?:proposed|new|requested)\b/i;
const NUMBERING = /^(?:no|id|index|row|rowid|line|page|pageno|unnamed\d*|(?:case|docket|order)(?:no|number)?)$/;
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

export const isAmount = (cell: string): boolean => Object.values(figureMeanings(splitCell(cell).figure)).some(Boolean);

/** Which of a table's columns label its rows, and which hold figures. */
export function findLayout({ header, rows }: Table<string>, ignored: readonly string[] = []): Layout {
  const cells = header.map((_, place) => rows.map((row) => row.text(place)).filter((cell) => !isBlank(cell)));
  const keys = header.map(titleKey);
  const mostly = (place: number, test: (cell: string) => boolean): boolean =>
    2 * (cells[place] ?? []).filter(test).length >= (cells[place]?.length ?? 0);
  const holdsDates = (place: number): boolean => mostly(place, (cell) => isDate(cell) && !/^[\d.]{1,7}$/.test(cell));
  const isFilled = (place: number): boolean => rows.some((row) => row.text(place) !== '');
  const free = new Set([...header.keys()].filter((it) => !ignored.map(titleKey).includes(keys[it] || '-')));
  const hasYear = keys.includes('year');
  const isMonth = (text: string): boolean => hasYear && readMonths(text)?.length === 1;
  const words = header.map((title) => title.replaceAll('_', ' '));
  const compares = [CURRENT, PROPOSED].every((stage) => words.some((title) => stage.test(title)));
  const describe = (place: number): FigureColumn => {
    const title = words[place] ?? '';
    const { start, end, rest } = isMonth(title)
      ? { start: title, end: '', rest: '' }
      : splitPeriod(header[place] ?? '');
    const stage = !compares
      ? undefined
      : CURRENT.test(title)
        ? 'current'
        : PROPOSED.test(title)
          ? 'proposed'
          : undefined;
    const sourcePlace = header.indexOf(`${header[place] ?? ''} source`);
    const own =
      sourcePlace >= 0 ? (header[place] ?? '') : stage ? rest.replace(CURRENT, '').replace(PROPOSED, '') : rest;
    return { place, start, end, stage, title: own.trim(), sourcePlace: sourcePlace < 0 ? undefined : sourcePlace };
  };
  // An empty column is passed over, unless it is that of the cost of gas.
  const columns = [...free]
    .filter((it) => isFilled(it) || (guessRole(words[it] ?? '') === 'gas-cost' && !/source$/.test(keys[it] ?? '')))
    .map(describe);
  const isDated = ({ start, stage }: FigureColumn): boolean => start !== '' || stage !== undefined;
  const isByColumn = columns.some(isDated);
  const isByRow = !columns.some(({ start, stage }) => start !== '' && !stage);
  for (const column of columns) free.delete(isDated(column) ? column.place : (column.sourcePlace ?? -1));

  // A column of minimums is a charge, unless it is in whole units as a block's bounds are.
  const holdsBounds = (place: number): boolean =>
    !/^m..(imum)?$/.test(keys[place] ?? '') || !mostly(place, (it) => /[$]|\.\d\d$/.test(it));
  const tests: Partial<Record<Column, (place: number) => boolean>> = {
    ends: (place) => isByRow && isFilled(place) && holdsDates(place),
    effective: (place) => isByRow && isFilled(place) && mostly(place, (cell) => isDate(cell) || isMonth(cell)),
    charge: (place) => !mostly(place, isAmount),
    over: (place) => isFilled(place) && holdsBounds(place),
    up_to: (place) => holdsBounds(place) && (isFilled(place) || keys[place] === 'upto'),
  };
  const at = {} as Record<Column, number>;
  for (const column of new Set(['year', 'ends', 'effective', ...Object.keys(COLUMNS)] as Column[])) {
    const spellings = [column, ...COLUMNS[column]].map(titleKey);
    const fitting = spellings.flatMap((key) =>
      [...free].filter((it) => keys[it] === key && (tests[column]?.(it) ?? true)),
    );
    free.delete((at[column] = fitting.find(isFilled) ?? fitting[0] ?? -1));
  }
  const left = (): number[] => [...free].filter((place) => cells[place]?.length);
  if (at.effective < 0 && isByRow)
    free.delete((at.effective = left().find((it) => holdsDates(it) && !NOT_A_START.test(keys[it] ?? '')) ?? -1));
  // Where the titles are only dates, the rows are named in the first column, whatever that is titled.
  const isUnnamed = isByColumn && at.charge < 0 && at.component < 0 && columns.filter(isDated).every((it) => !it.title);
  if (isUnnamed && left()[0] === 0 && !mostly(0, isAmount) && !holdsDates(0)) free.delete((at.charge = 0));

  const holdsFigures = (place: number): boolean => {
    const own = cells[place] ?? [];
    if (NUMBERING.test(keys[place] ?? '') || (keys[place] === '' && own.every((it) => /^\d+$/.test(it)))) return false;
    return own.length === 0 || (own.some((cell) => isAmount(cell) || STAND_IN.test(cell)) && !holdsDates(place));
  };
  const figures = columns.filter((it) => isDated(it) || (free.has(it.place) && holdsFigures(it.place)));
  const others = left().filter(
    (place) => !figures.some((it) => it.place === place) && !mostly(place, (it) => /^\d+$/.test(it)),
  );
  return { at, figures, isByColumn, others };
}
