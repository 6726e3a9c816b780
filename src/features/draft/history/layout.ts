import { figureMeanings } from '../../../tables/cell-figure';
import { titleKey } from '../../../tables/header';
import type { Table } from '../../../tables/read-table';
import { RATE_COLUMNS, readMonths } from '../../rates';
import { isDate } from './dates';

/** The columns that say what a row's figures are. Where a title is in two lists, the cells tell which is meant. */
export const HISTORY_COLUMNS = {
  effective: [
    'effective date',
    'effective from',
    'period start',
    'start date',
    'valid from',
    'date',
    'month',
    'billing month',
    'period',
    'quarter',
    'start',
    'from',
    'on',
  ],
  ends: ['period end', 'end date', 'effective to', 'valid to', 'until', 'due', 'through', 'end', 'to'],
  year: [],
  class: RATE_COLUMNS.class,
  charge: ['charge name', 'rate', 'rate name', 'name', 'item', 'line item', 'description', 'charge type'],
  component: [],
  per: [...RATE_COLUMNS.per, 'rate determinant', 'uom'],
  block: RATE_COLUMNS.block,
  over: ['start', 'block start', 'min', 'min therms', 'minimum', ...RATE_COLUMNS.over],
  up_to: ['end', 'block end', 'max', 'max therms', 'maximum', ...RATE_COLUMNS.up_to],
  measure: ['determinant', 'block unit'],
  months: ['season'],
  when: RATE_COLUMNS.when,
  sheet: RATE_COLUMNS.sheet,
  revision: RATE_COLUMNS.revision,
  source: ['reference'],
} as const;

export type HistoryColumn = keyof typeof HISTORY_COLUMNS;

export interface FigureColumn {
  readonly place: number;
  readonly title: string;
  /** What dates its figures: its title, the title's month in the row's year, or the row. */
  readonly dating: 'title' | 'month' | 'current' | 'proposed' | 'row';
}

export interface Layout {
  /** -1 for a column that the table lacks. */
  readonly at: Readonly<Record<HistoryColumn, number>>;
  readonly figures: readonly FigureColumn[];
  /** The other columns that hold anything. */
  readonly others: readonly number[];
}

const CURRENT = /\b(?:current|present|existing|old|previous|prior)\b/i;
const PROPOSED = /\b(?:proposed|new|requested)\b/i;
const NUMBERING = /^(?:|no|id|index|row|line|page|unnamed\d*|(?:case|docket|order|advice)(?:no|number)?)$/;
const NOT_A_START = /issue|filed|approv|updat|publish|retriev/i;

/** A title without the words that date it. */
export function undated(title: string): string {
  return title.replaceAll('_', ' ').replace(CURRENT, '').replace(PROPOSED, '').trim();
}

export function isAmount(cell: string): boolean {
  return Object.values(figureMeanings(cell.replace(/[£€]| ?(?:[%¢p]|cents?)(?=\)?$)/g, ''))).some(Boolean);
}

/** Whether a table shows the current rates beside the proposed ones. */
export function isComparison(header: readonly string[]): boolean {
  const titles = header.map((title) => title.replaceAll('_', ' '));
  return (
    (titles.some((it) => /\b(?:current|present|existing)\b/i.test(it)) && titles.some((it) => PROPOSED.test(it))) ||
    titles.some(
      (one) =>
        CURRENT.test(one) &&
        titles.some((other) => PROPOSED.test(other) && titleKey(undated(other)) === titleKey(undated(one))),
    )
  );
}

/** How a table is laid out, if it dates its figures by row or by column. */
export function layoutOf({ header, rows }: Table<string>): Layout | undefined {
  const cells = header.map((_, place) => rows.map((row) => row.text(place)).filter(Boolean));
  const mostly = (place: number, test: (cell: string) => boolean): boolean =>
    2 * (cells[place] ?? []).filter(test).length >= (cells[place]?.length ?? 0);
  const free = new Set([...header.keys()].filter((place) => cells[place]?.length));
  const take = (name: HistoryColumn, fits: (place: number) => boolean = () => true): number => {
    const keys = [name, ...HISTORY_COLUMNS[name]].map(titleKey);
    const [place = -1] = keys.flatMap((key) =>
      [...free].filter((it) => titleKey(header[it] ?? '') === key && fits(it)),
    );
    free.delete(place);
    return place;
  };
  const year = take('year');
  const isMonth = (text: string): boolean => year >= 0 && readMonths(text)?.length === 1;
  const compares = isComparison(header);
  const datingOf = (title: string): FigureColumn['dating'] => {
    const words = title.replaceAll('_', ' ');
    if (compares && (CURRENT.test(words) || PROPOSED.test(words))) return CURRENT.test(words) ? 'current' : 'proposed';
    return isDate(title) ? 'title' : isMonth(title) ? 'month' : 'row';
  };
  const columnAt = (place: number): FigureColumn => ({
    place,
    title: header[place] ?? '',
    dating: datingOf(header[place] ?? ''),
  });
  const dated = [...free].map(columnAt).filter(({ dating }) => dating !== 'row');
  for (const { place } of dated) free.delete(place);

  const holdsDates = (place: number): boolean => mostly(place, (cell) => isDate(cell) && !/^[\d.]{1,7}$/.test(cell));
  const byRow = dated.length === 0 || compares;
  const ends = byRow ? take('ends', holdsDates) : -1;
  const named = byRow ? take('effective', (place) => mostly(place, (cell) => isDate(cell) || isMonth(cell))) : -1;
  const unnamed = [...free].find((place) => byRow && holdsDates(place) && !NOT_A_START.test(header[place] ?? ''));
  const effective = named < 0 ? (unnamed ?? -1) : named;
  free.delete(effective);
  if (dated.length === 0 && effective < 0) return undefined;

  const holdsWords = (place: number): boolean => !mostly(place, isAmount);
  // A column of minimums is a charge, unless it is in whole units as a block's bounds are.
  const holdsBounds = (place: number): boolean =>
    !/^m..(imum)?$/i.test(header[place] ?? '') || !mostly(place, (it) => /[$]|\.\d\d$/.test(it));
  const at = {
    ...({ effective, ends, year } as const),
    class: take('class'),
    charge: take('charge', holdsWords),
    component: take('component'),
    per: take('per'),
    block: take('block'),
    over: take('over', holdsBounds),
    up_to: take('up_to', holdsBounds),
    measure: take('measure'),
    months: take('months'),
    when: take('when'),
    sheet: take('sheet'),
    revision: take('revision'),
    source: take('source'),
  };
  // The rows of a table with a column a date are named in its first column, whatever that is titled.
  if (dated.length > 0 && at.charge < 0 && at.component < 0 && free.has(0) && holdsWords(0) && !holdsDates(0)) {
    at.charge = 0;
    free.delete(0);
  }
  const isRate = (place: number): boolean =>
    (cells[place] ?? []).some(isAmount) && !holdsDates(place) && !NUMBERING.test(titleKey(header[place] ?? ''));
  const figures = dated.length > 0 ? dated : [...free].filter(isRate).map(columnAt);
  return { at, figures, others: [...free].filter((place) => !figures.some((it) => it.place === place)) };
}
