import { Exact, type Figure, subtractFigures, sumOf, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { lettersOf, type WorkedCell } from '../../../tables/xlsx/xlsx-encoder';
import { NOT_ON_RECORD } from '../words';

/** A figure, which may have the formula that gives it. */
export interface Calculated {
  readonly figure: Figure;
  readonly formula?: string;
  /** How many decimals to show. By default, all. */
  readonly decimals?: number;
}

/** A cell's content: text, a figure or nothing. */
export type Entry = string | Calculated | undefined;

/** A figure with the cell that holds it. */
export interface FigureCell extends Calculated {
  readonly sheet: string;
  readonly cell: string;
}

/** The title, a line under it, a line of notes and the columns' titles come first. */
const FIRST_ROW = 5;

/** One sheet of the workbook while it is filled. */
export class Grid {
  readonly rows: WorkedCell[][] = [];

  constructor(
    readonly name: string,
    readonly about: string,
    readonly columns: readonly (readonly [title: string, width: number])[],
  ) {}

  /** The address of a cell in the row that is added next, or in one that many rows away. */
  at(column: number, down = 0): string {
    return `${lettersOf(column)}${FIRST_ROW + this.rows.length + down}`;
  }

  /** Gives a figure its cell in the row that is added next. */
  place(column: number, calculated: Calculated): FigureCell {
    return { ...calculated, sheet: this.name, cell: this.at(column) };
  }

  add(entries: readonly Entry[], bold = false): void {
    const cellOf = (entry: Entry = ''): WorkedCell => {
      if (typeof entry === 'string') return { text: entry, bold };
      return entry.figure === UNKNOWN ? { text: NOT_ON_RECORD, right: true } : { ...entry, bold };
    };
    this.rows.push(entries.map(cellOf));
  }
}

/** A cell's address as another sheet writes it. */
export const addressOf = ({ sheet, cell }: Pick<FigureCell, 'sheet' | 'cell'>): string => `'${sheet}'!${cell}`;

/** The same figure on another sheet. */
export function link(source: FigureCell): Calculated {
  return { figure: source.figure, decimals: source.decimals, formula: addressOf(source) };
}

/** The sum of cells that lie together in one row or column. */
export function sumOfRun(run: readonly FigureCell[], decimals = 2): Calculated {
  if (run.some(({ figure }) => figure === UNKNOWN)) return { figure: UNKNOWN };
  const figure = toFigure(sumOf(run.map((each) => each.figure)), decimals);
  return run[0] ? { figure, formula: `SUM(${run[0].cell}:${run.at(-1)?.cell})` } : { figure };
}

export function difference(before: FigureCell, after: FigureCell): Calculated {
  return { figure: subtractFigures(after.figure, before.figure), formula: `${after.cell}-${before.cell}` };
}

/** Two figures, their difference and that as a percentage, in four columns from `column` on. */
export function compared(grid: Grid, column: number, old: Calculated, current: Calculated): Entry[] {
  const [before, after] = [grid.place(column, old), grid.place(column + 1, current)];
  const change = grid.place(column + 2, difference(before, after));
  if (change.figure === UNKNOWN || new Exact(before.figure).isZero()) return [before, after, change];
  const figure = toFigure(new Exact(change.figure).times(100).div(new Exact(before.figure).abs()), 2);
  return [before, after, change, { figure, formula: `ROUND(100*${change.cell}/ABS(${before.cell}),2)` }];
}
