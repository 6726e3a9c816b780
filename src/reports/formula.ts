import { addFigures, countDecimals, type Figure, subtractFigures, UNKNOWN } from '../../events/values/figure';
import type { FigureSpan } from './text';

// A figure can keep the formula that gives it. A workbook writes that formula, and other renderers only the figure.

/** A figure that is there, though it may be `unknown`. */
export interface Calculated extends FigureSpan {
  readonly figure: Figure;
}

export const given = (figure: Figure): Calculated => ({ figure });

/**
 * ``calculated(amount)`ROUND(${therms}*${rate},2)` ``. The operands are the very objects that other cells hold, and a
 * list of them is a range. An operand that is in no cell is written into the formula.
 */
export function calculated(figure: Figure) {
  return (words: TemplateStringsArray, ...operands: NonNullable<FigureSpan['formula']>): Calculated => ({
    figure,
    formula: words.flatMap((each, at) => [each, operands[at] ?? '']),
  });
}

/** The same figure in a second cell, which follows the first. */
export const copy = (source: Calculated): Calculated => ({ ...source, formula: [source] });

/** `zero` is the sum of no cells, and gives the sum its least number of decimals. */
export function sum(cells: readonly Calculated[], zero = '0.00'): Calculated {
  const figure = addFigures([zero, ...cells.map((cell) => cell.figure)]);
  return cells.length > 0 ? calculated(figure)`SUM(${cells})` : given(figure);
}

/** It is rounded, since a spreadsheet's floats would leave a trace of a difference where there is none. */
export function difference(after: FigureSpan, before: FigureSpan): Calculated {
  const figure = subtractFigures(after.figure ?? '0', before.figure ?? '0');
  return calculated(figure)`ROUND(${after}-${before},${String(figure === UNKNOWN ? 0 : countDecimals(figure))})`;
}
