import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import type { Assurance } from '../../projections/timeline/evidence';
import { day, figure, isEmpty, spans, type Text } from './text';

/** One column, for every renderer. With a `title` people see it, and with a `key` it is in the downloaded file. */
export interface Column<Row> {
  readonly title?: Text;
  readonly key?: string;
  cell(row: Row): Text;
  /** Its cell in the row of totals, which people see and a file leaves out. */
  readonly total?: Text;
  /** People see it only there. */
  readonly only?: 'terminal' | 'page';
  /** People see it only if some row has something in it. */
  readonly optional?: boolean;
  /** The page puts it in small print under the column that has this title. */
  readonly under?: string;
  /** On a phone it goes under the row's first cell, and with `labelled` after its title. */
  readonly fold?: true | 'labelled';
  /** Its cells are slots that the page draws a chart in. */
  readonly picture?: boolean;
  /** In a Word file, its share of the page's width against the other columns'. By default, 1. */
  readonly share?: number;
  /** In a Word file, it is set to the right whatever it holds. */
  readonly right?: boolean;
  /** In a workbook, its width. By default it fits the key. */
  readonly characters?: number;
}

export type RowStyle = 'total' | 'within' | 'part' | 'chosen' | 'inserted';

export interface Table<Row = unknown> {
  /** What a screen reader calls it, and its worksheet's name in a workbook that has several. */
  readonly label: string;
  /** With one, the page gives it a card of its own. */
  readonly heading?: Text;
  /** Stands beside the heading. */
  readonly note?: Text;
  /** The one that a CSV file holds. By default it is the report's first that has a column with a `key`. */
  readonly main?: boolean;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<Row> | false | null | undefined)[];
  rowStyle?(row: Row): RowStyle | false | undefined;
  /** The most rows that the terminal prints. */
  readonly most?: number;
  /** How the page shows many rows: a page at a time, or the first few and the rest on request. */
  readonly long?: 'paged' | 'shortened';
  /** A paged table opens on this row. */
  readonly opensAt?: Row;
}

export type Medium = 'terminal' | 'page' | 'paper' | 'file';

/** The columns that a medium shows. A Word file, which is `paper`, has those that both screens have. */
export function shownColumns<Row>({ columns, rows }: Table<Row>, medium: Medium): Column<Row>[] {
  return columns.filter((column): column is Column<Row> => {
    if (!column || medium === 'file') return Boolean(column && column.key !== undefined);
    if (column.title === undefined || (column.only ?? medium) !== medium) return false;
    return !column.optional || rows.some((row) => !isEmpty(column.cell(row)));
  });
}

export type ColumnKind = 'figure' | 'day' | 'citation' | 'text';

function cellKind(cell: Text): ColumnKind | undefined {
  const [first] = spans(cell);
  if (typeof first !== 'object') return first === undefined ? undefined : typeof first === 'number' ? 'figure' : 'text';
  if ('content' in first) return cellKind(first.content);
  if ('typed' in first) return cellKind([first.typed, first.inWords]);
  if ('figure' in first) return 'figure';
  if ('cited' in first) return 'citation';
  return 'term' in first && first.term === 'day' ? 'day' : 'text';
}

/** What a column holds, which decides how it is aligned and stored, is told by its first cell that is not empty. */
export function columnKind<Row>(column: Column<Row>, rows: readonly Row[]): ColumnKind {
  for (const row of rows) {
    const found = cellKind(column.cell(row));
    if (found) return found;
  }
  return 'text';
}

/** The row of totals, if any column has one. Its first cell says “Total” unless that column says otherwise. */
export function totalsRow<Row>(columns: readonly Column<Row>[]): Text[] | undefined {
  if (columns.every(({ total }) => total === undefined)) return undefined;
  return columns.map(({ total }, at) => total ?? (at === 0 && 'Total'));
}

type Cells<Row> = Readonly<Record<string, (row: Row) => Text>>;

/** Columns that only a file has, by their keys. */
export function keyedColumns<Row>(cells: Cells<Row>): Column<Row>[] {
  return Object.entries(cells).map(([key, cell]) => ({ key, cell }));
}

type PropertyCells<Value> = <Name extends string>(...names: Name[]) => Cells<{ readonly [N in Name]?: Value }>;

/** Makes cells for `keyedColumns` from a row's own properties. The key of `grossUp` is `gross_up`. */
function propertyCells<Value>(show: (value?: Value) => Text): PropertyCells<Value> {
  const key = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return (...names) => Object.fromEntries(names.map((name) => [key(name), (row) => show(row[name])]));
}

export const asText = propertyCells<Text>((value) => value);
export const asFigures = propertyCells<Figure | null>(figure);
export const asDays = propertyCells<Day | null>(day);

/** A file is read without the warnings that were printed with it, so each row carries them. */
export function assuranceColumns({ certainty, warnings }: Assurance): Column<unknown>[] {
  const codes = [...new Set(warnings.map(({ code }) => code))].join(' ');
  return keyedColumns({ certainty: () => certainty, warnings: () => codes });
}
