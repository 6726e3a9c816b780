import { Exact, type Figure, isFigure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { type Block, table } from '../../../reports/report';
import type { Column, RowStyle } from '../../../reports/table';
import { styled, type Text } from '../../../reports/text';

/** A figure or words on each side of a filing. Null where there is none, and `unknown` where it is not on record. */
export interface Pair {
  readonly before: Figure | null;
  readonly after: Figure | null;
}

type Mark = 'I' | 'R' | 'N' | 'D' | 'C';

export const LEGEND =
  '(I) is an increase, (R) a reduction, (N) new, (D) discontinued and (C) another change. A rate in parentheses is a ' +
  'credit, so a larger credit is a reduction. A figure has no mark if it is unchanged, or if the one before it is not on record.';

export function changeMark({ before, after }: Pair): Mark | undefined {
  if (before === after || before === UNKNOWN) return undefined;
  if (before === null || after === null) return before === null ? 'N' : 'D';
  if (!isFigure(before) || !isFigure(after)) return 'C';
  if (sameFigure(before, after)) return undefined;
  return new Exact(after).gt(before) ? 'I' : 'R';
}

export interface SheetRow {
  readonly cells: readonly Text[];
  readonly style?: RowStyle | false;
}

type Show = (value: string) => Text;

/** Writes a clean sheet, or the same one with its changes tracked. */
export class Pen {
  /** `knowsEarlier` is false for a sheet whose last revision is not on record: older figures must not pass for its. */
  constructor(
    readonly tracks: boolean,
    private readonly knowsEarlier = true,
  ) {}

  /** A figure whose predecessor is not on record is tracked as inserted. */
  value(pair: Pair, show: Show = (it) => it): Text {
    const { before, after } = this.known(pair);
    const current = after !== null && show(after);
    if (!this.tracks || before === after || (before !== UNKNOWN && !changeMark(pair))) return current;
    const old = before !== null && before !== UNKNOWN && [show(before), after !== null && ' '];
    return [styled('deleted', old), styled('inserted', current)];
  }

  mark(pair: Pair, mark = changeMark(pair), lead = ''): Text {
    if (!mark || !this.knowsEarlier) return '';
    return this.tracks ? styled('inserted', `${lead}(${mark})`) : `${lead}(${mark})`;
  }

  /** The value with its mark after it. */
  marked(pair: Pair, show: Show): Text {
    return [this.value(pair, show), this.mark(pair, changeMark(pair), pair.after === null ? '' : '\u00a0')];
  }

  /** A row that is wholly new is tracked as one. One that is gone stays, to carry its mark. */
  row(cells: readonly Text[], pairs: readonly Pair[]): SheetRow {
    return { cells, style: this.tracks && pairs.every((pair) => this.known(pair).before === null) && 'inserted' };
  }

  private known(pair: Pair): Pair {
    return this.knowsEarlier ? pair : { ...pair, before: UNKNOWN };
  }
}

export type SheetColumn = Omit<Column<SheetRow>, 'cell'>;

export const MARK_COLUMN: SheetColumn = { title: '', share: 0.4 };

export function sheetTable(heading: Text, columns: readonly SheetColumn[], rows: readonly SheetRow[]): Block {
  return table({
    label: 'Rates',
    heading,
    rows,
    rowStyle: ({ style }) => style,
    columns: columns.map((column, at) => ({ ...column, cell: ({ cells }: SheetRow) => cells[at] })),
  });
}
