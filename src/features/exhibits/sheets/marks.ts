import { Exact, type Figure, isFigure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { type Block, table } from '../../../reports/report';
import type { Column, RowStyle } from '../../../reports/table';
import { money, strong, styled, type Text } from '../../../reports/text';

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

/** The new value, with the old one struck out. A value whose predecessor is not on record is only inserted. */
export function tracked(pair: Pair, show: (value: string) => Text = (it) => it): Text {
  const { before, after } = pair;
  const current = after !== null && show(after);
  if (before === after || (before !== UNKNOWN && !changeMark(pair))) return current;
  const old = before !== null && before !== UNKNOWN && [show(before), after !== null && ' '];
  return [styled('deleted', old), styled('inserted', current)];
}

export const markText = (mark: Mark | undefined, lead = ''): Text => mark && styled('inserted', `${lead}(${mark})`);

/** A row that is wholly new is tracked as one. One that is gone stays, to carry its mark. */
export function sheetRow(cells: readonly Text[], pairs: readonly Pair[]): SheetRow {
  return { cells, style: pairs.every(({ before }) => before === null) && 'inserted' };
}

type SheetColumn = Omit<Column<SheetRow>, 'cell'>;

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

const BLOCKS_ACROSS = 6;

interface Line {
  readonly labels: readonly Text[];
  readonly pairs: readonly Pair[];
  readonly isTotal?: boolean;
}

const markedRate = (pair: Pair): Text => [
  tracked(pair, money),
  markText(changeMark(pair), pair.after === null ? '' : '\u00a0'),
];

/** A line for each thing and a column for each block, in as many tables as that takes. */
export function byBlock(heading: Text, labels: readonly SheetColumn[], lines: readonly Line[]): Block[] {
  const count = Math.max(0, ...lines.map(({ pairs }) => pairs.length));
  return Array.from({ length: Math.ceil(count / BLOCKS_ACROSS) }, (_, table) => {
    const blocks = [...Array(count).keys()].slice(table * BLOCKS_ACROSS, (table + 1) * BLOCKS_ACROSS);
    const figures = blocks.map((at) => ({ title: count === 1 ? 'Rate' : `Block ${at + 1}`, right: true, share: 1.3 }));
    const rows = lines.map(({ labels: names, pairs, isTotal }) => {
      const cells = [...names, ...blocks.map((at) => pairs[at] && markedRate(pairs[at]))];
      return sheetRow(isTotal ? cells.map(strong) : cells, pairs);
    });
    return sheetTable(table === 0 && heading, [...labels, ...figures], rows);
  });
}
