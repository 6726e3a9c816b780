import { addDays, type Day } from '../../../../events/values/calendar';
import { quoted, RatebookError } from '../../../../events/values/error';
import { type Figure, UNKNOWN } from '../../../../events/values/figure';
import { mention, say } from '../../../../events/values/wording';
import { figureMeanings } from '../../../tables/cell-figure';
import { fileFault } from '../../../platform/file-error';
import type { Table, TableRow } from '../../../tables/read-table';
import { type Given, type Place, type Unread, Unreadable } from '../reading';
import { type PriceUnit, readUnit } from '../units';
import { dateReader } from './dates';
import { labelOf, type OptionColumn, type RowLabel } from './labels';
import type { FigureColumn, Layout } from './layout';

type Row = TableRow<string>;

/** One cell of a history, with its date and all that its row says. */
export interface HistoryCell {
  readonly day: Day;
  readonly code: string;
  readonly label: RowLabel;
  readonly column: FigureColumn;
  readonly place: Place;
  /** Undefined for an empty cell. */
  readonly figure?: Figure;
  /** The sign in the cell itself, as in `79.7¢`. */
  readonly sign?: PriceUnit;
  /** Why the figure is unknown. */
  readonly failure?: string;
}

const SIGN = /[£€]|(?:[%¢p]|cents?)(?=\)?$)/;
const DATE_IN_TITLE = /\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/\d{2,4}|[a-z]{3,9}\.? \d\d?, \d{4}/i;

/** A title without its date. */
export function withoutDate(title: string): string {
  return title.replace(DATE_IN_TITLE, '').replace(/\b(?:as of|effective|from|since)\b|\(\s*\)/gi, '');
}

function valueOf(row: Row, place: number): Pick<HistoryCell, 'figure' | 'sign' | 'failure'> {
  const text = row.text(place);
  if (/^(?:\$? ?[-–—]+|n\/?a|none|null|)$/i.test(text)) return {};
  if (text.toLowerCase() === UNKNOWN) return { figure: UNKNOWN };
  const failed = { figure: UNKNOWN, failure: `${quoted(text)} is not a figure.` };
  const [sign] = SIGN.exec(text) ?? [];
  if (sign !== undefined) {
    const { point, comma } = figureMeanings(text.replace(SIGN, ''));
    return (point ?? comma) ? { figure: point ?? comma, sign: readUnit(sign) } : failed;
  }
  try {
    return { figure: row.figure(place) };
  } catch (error) {
    if (error instanceof RatebookError && error.code === 'bad-cell') return failed;
    throw error;
  }
}

/** The day of each cell. Undated current rates take the issue date, or else the day before the proposed ones. */
function dayReader(
  { name, rows }: Table<string>,
  { at, figures }: Layout,
  given: Given,
): (row: Row, column: FigureColumn) => Day | undefined {
  const ofRow = (row: Row): string =>
    `${row.text(at.effective)}${/\d{4}/.test(row.text(at.effective)) ? '' : ` ${row.text(at.year)}`}`.trim();
  const ofTitle = ({ title, dating }: FigureColumn): string =>
    dating === 'title' ? title : (DATE_IN_TITLE.exec(title)?.[0] ?? '');
  const read = dateReader([...rows.map(ofRow), ...figures.map(ofTitle)], given.dateOrder);
  const titled = new Map(figures.map((column) => [column, read(ofTitle(column))]));
  const proposed = figures.find(({ dating }) => dating === 'proposed');
  return (row, column) => {
    if (column.dating === 'row') return read(ofRow(row));
    if (column.dating === 'month') return read(`${row.text(at.year)}-${column.title}`);
    if (column.dating === 'title' || titled.get(column)) return titled.get(column);
    const start = (proposed && titled.get(proposed)) ?? given.effective ?? read(ofRow(row));
    if (start === undefined) {
      throw fileFault(
        'missing-heading',
        name,
        undefined,
        say`the file does not say when the proposed rates start. Add ${mention('effective')}.`,
        'effective',
      );
    }
    return column === proposed || column.dating === 'proposed'
      ? start
      : given.issued && given.issued < start
        ? given.issued
        : addDays(start, -1);
  };
}

/** Every cell of figures, and the rows that could not be made out. */
export function cellsOf(
  table: Table<string>,
  layout: Layout,
  options: readonly OptionColumn[],
  given: Given,
): { cells: HistoryCell[]; listed: Unread[] } {
  const { at, figures } = layout;
  const dayOf = dayReader(table, layout, given);
  const endOf = dateReader(
    [at.ends, at.effective].flatMap((place) => table.rows.map((row) => row.text(place))),
    given.dateOrder ?? (at.ends < 0 ? 'month-first' : undefined),
  );
  const cells: HistoryCell[] = [];
  const listed: Unread[] = [];
  let above = { code: '', name: '' };
  for (const row of table.rows) {
    const place = { unit: 'line', number: row.line } as const;
    try {
      const own = labelOf(row, table, layout, options);
      // Merged cells are empty in all their rows but the first.
      above = { code: row.text(at.class) || above.code, name: own.name || above.name };
      const due = endOf(row.text(at.ends));
      if (!due && row.text(at.ends) !== '') throw new Unreadable(`${quoted(row.text(at.ends))} is not a date.`);
      const label = { ...own, name: above.name, terms: { ...own.terms, ...(due && { due }) } };
      for (const column of figures) {
        const day = dayOf(row, column);
        const value = valueOf(row, column.place);
        if (day !== undefined) cells.push({ day, code: above.code, label, column, place, ...value });
        else if (value.figure)
          throw new Unreadable(`${quoted(row.text(at.effective) || row.text(at.year))} is not a date.`);
      }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      listed.push({ place, reason: `${error.message} The row is left out.` });
    }
  }
  return { cells, listed };
}
