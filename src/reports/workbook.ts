import { UNKNOWN } from '../../events/values/figure';
import { columnLetters } from '../tables/xlsx/worksheet-rows';
import { type WorkedCell, XlsxEncoder } from '../tables/xlsx/xlsx-encoder';
import { shownColumns, type Table, totalsRow } from './table';
import { type FigureSpan, spans, type Text } from './text';
import { NOT_ON_RECORD, plainText, type Voice } from './wording';

/** The worksheet's name, its heading, its note and the columns' titles come first. */
const FIRST_ROW = 5;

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

function layOut(table: Table): { cells: Text[]; bold: boolean }[] {
  const columns = shownColumns(table, 'paper');
  const totals = totalsRow(columns);
  const rows = table.rows.map((row) => ({
    cells: columns.map((column) => column.cell(row)),
    bold: table.rowStyle?.(row) === 'total',
  }));
  return totals ? [...rows, { cells: totals, bold: true }] : rows;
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

/** Working papers for people: a worksheet for each table, with live formulas. Each formula's value is stored with it. */
export function writeWorkbook(tables: readonly Table[], voice: Voice): Buffer {
  const worksheets = tables.map((table) => ({ table, rows: layOut(table) }));
  const places = new Map<FigureSpan, Place>();
  for (const { table, rows } of worksheets) {
    for (const [row, { cells }] of rows.entries()) {
      cells.map(onlyFigure).forEach((span, column) => {
        if (span) places.set(span, { worksheet: table.label, column, row: FIRST_ROW + row });
      });
    }
  }
  const workedCell = (cell: Text, bold: boolean, worksheet: string): WorkedCell => {
    const span = onlyFigure(cell);
    if (!span?.figure) return { text: span ? '' : plainText(cell, voice), bold };
    if (span.figure === UNKNOWN) return { text: NOT_ON_RECORD, right: true };
    const formula = span.formula && formulaText(span, places, worksheet);
    return { figure: span.figure, decimals: span.decimals, formula, bold };
  };
  const names = tables.map(({ label }) => label);
  let encoder: XlsxEncoder | undefined;
  for (const { table, rows } of worksheets) {
    const heading = [table.label, plainText(table.heading, voice), plainText(table.note, voice)];
    const columns = shownColumns(table, 'paper').map(({ title, characters }) => ({
      title: plainText(title, voice),
      width: characters,
    }));
    encoder?.nextWorksheet(columns, heading);
    encoder ??= new XlsxEncoder(columns, names, heading);
    for (const { cells, bold } of rows) {
      for (const cell of cells) encoder.worked(workedCell(cell, bold, table.label));
      encoder.endRow();
    }
  }
  return Buffer.from(encoder?.finish() ?? []);
}
