import { UNKNOWN } from '../../events/values/figure';
import type { Column } from '../tables/encoder';
import { columnLetters } from '../tables/xlsx/worksheet-rows';
import { type WorkedCell, XlsxEncoder } from '../tables/xlsx/xlsx-encoder';
import { type FigureSpan, spans, type Text } from './text';
import { NOT_ON_RECORD, plainText, type Voice } from './wording';

/** The worksheet's name, its heading, its note and the columns' titles come first. */
const FIRST_ROW = 5;

/** A column is as wide as its widest cell, within these limits. */
const WIDTH = { least: 13, most: 60 };
/** The most characters in a worksheet that has only one column. */
export const LINE_LENGTH = 140;

/** Its cells, in the order of the worksheet's titles. A total is in bold. */
export type Row = readonly Text[] | { readonly total: readonly Text[] };

export interface Worksheet {
  readonly name: string;
  readonly heading?: Text;
  readonly note?: Text;
  readonly titles: readonly Text[];
  readonly rows: readonly Row[];
}

const cellsIn = (row: Row): readonly Text[] => ('total' in row ? row.total : row);

interface Place {
  readonly worksheet: string;
  readonly column: number;
  readonly row: number;
}

/** The figure of a cell that holds nothing else. */
function onlyFigure(cell: Text): FigureSpan | undefined {
  const [first, second] = spans(cell);
  return second === undefined && typeof first === 'object' && 'figure' in first ? first : undefined;
}

function liesTogether(run: readonly Place[]): boolean {
  const follows = (across: number, down: number): boolean =>
    run.every(({ worksheet, column, row }, at) => {
      const [first] = run as [Place];
      return worksheet === first.worksheet && column === first.column + at * across && row === first.row + at * down;
    });
  return follows(1, 0) || follows(0, 1);
}

function formulaText({ formula = [] }: FigureSpan, places: ReadonlyMap<FigureSpan, Place>, from: string): string {
  const address = ({ column, row }: Place): string => `${columnLetters(column)}${row}`;
  const operand = (span: FigureSpan): string => {
    const place = places.get(span);
    if (place) return `${place.worksheet === from ? '' : `'${place.worksheet}'!`}${address(place)}`;
    return `(${span.formula ? formulaText(span, places, from) : (span.figure ?? '0')})`;
  };
  const range = (list: readonly FigureSpan[]): string => {
    const run = list.flatMap((span) => places.get(span) ?? []);
    const [first, last] = [list[0], run.at(-1)];
    const isRange = first && last && run.length === list.length && liesTogether(run);
    return isRange ? `${operand(first)}:${address(last)}` : list.map(operand).join();
  };
  return formula
    .map((part) => (typeof part === 'string' ? part : 'figure' in part ? operand(part) : range(part)))
    .join('');
}

function fittedColumns({ titles, rows }: Worksheet, voice: Voice): Column[] {
  const limit = titles.length > 1 ? WIDTH.most : LINE_LENGTH;
  return titles.map((title, at) => {
    const widest = rows.reduce((most, row) => Math.max(most, plainText(cellsIn(row)[at], voice).length), 0);
    return { title: plainText(title, voice), width: Math.min(limit, Math.max(WIDTH.least, widest + 2)) };
  });
}

/** Working papers for people, with live formulas. Each formula's value is stored with it. */
export function writeWorkbook(worksheets: readonly Worksheet[], voice: Voice): Buffer {
  const places = new Map<FigureSpan, Place>();
  for (const { name, rows } of worksheets) {
    for (const [at, row] of rows.entries()) {
      for (const [column, span] of cellsIn(row).map(onlyFigure).entries())
        if (span) places.set(span, { worksheet: name, column, row: FIRST_ROW + at });
    }
  }
  const workedCell = (cell: Text, bold: boolean, worksheet: string): WorkedCell => {
    const span = onlyFigure(cell);
    if (!span?.figure) return { text: span ? '' : plainText(cell, voice), bold };
    if (span.figure === UNKNOWN) return { text: NOT_ON_RECORD, right: true };
    const formula = span.formula && formulaText(span, places, worksheet);
    return { figure: span.figure, decimals: span.decimals, formula, bold };
  };
  const names = worksheets.map(({ name }) => name);
  let encoder: XlsxEncoder | undefined;
  for (const worksheet of worksheets) {
    const { name, heading, note, rows } = worksheet;
    const [columns, above] = [fittedColumns(worksheet, voice), [name, heading, note].map((it) => plainText(it, voice))];
    encoder?.nextWorksheet(columns, above);
    encoder ??= new XlsxEncoder(columns, names, above);
    for (const row of rows) {
      for (const cell of cellsIn(row)) encoder.worked(workedCell(cell, 'total' in row, name));
      encoder.endRow();
    }
  }
  return Buffer.from(encoder?.finish() ?? []);
}
