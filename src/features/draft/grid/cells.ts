import { quoted } from '../../../../events/values/error';
import { addFigures, type Figure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { readBlank } from '../../../tables/cell-blank';
import { readCellFigure } from '../../../tables/cell-figure';
import { readSource } from '../../rates';
import { groupAlike } from '../alike';
import { splitCell } from '../labels/label';
import { guessRole, isFixedCharge } from '../labels/names';
import { type PriceUnit, statedPer } from '../labels/units';
import { addDoubt, LabelledPrice } from '../price';
import { figureAt, type Row } from './rows';
import type { PriceColumn } from './titles';

export type Cell = LabelledPrice & { readonly row: Row; readonly column: PriceColumn };

const TOTAL = /\b(?:(?:sub)?total|net|all[ -]in|combined|overall|sum)\b/i;

/** `digits` is the cell without its unit. */
function readDigits(row: Row, place: number, digits: string): Figure | undefined {
  const text = row.text(place);
  if (text.toLowerCase() === UNKNOWN) return UNKNOWN;
  if (digits === text || /^\(?-?\$[^a-z/]*$/i.test(text)) return figureAt(row, place);
  // Beside a unit, a comma may be either mark, whatever the table's other cells show.
  const figure = readCellFigure(digits, digits.includes(',') ? undefined : 'point', ';');
  return typeof figure === 'string' ? figure : undefined;
}

/** Adds what a table that `rates` wrote says beside each figure: its sheet, lifetime, name and decimals. */
function addSource(price: LabelledPrice, cited: string): void {
  const source = readSource(cited);
  const { name, role, decimals = 0, filing, ...ownTerms } = source ?? {};
  if (!source) addDoubt(price, `The source ${quoted(cited)} must be like "sheet 2-1 rev. 3; due 2025-10-31".`);
  // A sum has the decimals of its longest part, so adding zero gives back those that a spreadsheet dropped.
  if (price.figure && decimals > 0) price.figure = addFigures([price.figure, (0).toFixed(decimals)]);
  Object.assign(price, { ownTerms, componentDefinition: { name, role } });
}

/** A cell, with the words of its row and its column. `unitAbove` is what stands above the header. */
export function readCell(row: Row, label: LabelledPrice, column: PriceColumn, unitAbove?: PriceUnit): Cell {
  const { place, scope, rest, due } = column;
  const text = row.text(place);
  const { figure: digits, unit } = splitCell(text);
  const blank = readBlank(text);
  // A column of prices per therm also holds the customer charge, whose row says what it is per.
  const per = statedPer(label);
  const isOtherRow = per ? !isUnit(per) : isFixedCharge(label.name);
  const above = [column.unit, unitAbove].filter(
    (it) => !isOtherRow || !it || !(isUnit(it.per) || (it.isCents && !it.per)),
  );
  const isOwnUnit = label.name === '' && (column.unit?.per !== undefined || isFixedCharge(rest));
  const price: Cell = Object.assign(new LabelledPrice(), label, {
    row,
    column,
    code: scope.code ?? label.code,
    customers: scope.customers ?? label.customers,
    block: scope.block ? { ...label.block, ...scope.block } : label.block,
    months: label.months?.length ? label.months : (scope.months ?? label.months),
    figure: blank ? undefined : readDigits(row, place, digits),
    isNotAvailable: blank === 'unknown',
    part: label.part ?? (rest || undefined),
    within: column.within,
    units: [unit, ...label.units, ...(isOwnUnit ? [column.unit] : above)],
    mayBeCents: column.unit?.isCents === true || unitAbove?.isCents === true,
    isProposed: label.isProposed ?? column.stage === 'proposed',
    terms: due ? { ...label.terms, due } : label.terms,
  });
  if (!blank && price.figure === undefined) addDoubt(price, `${quoted(text)} is not a figure.`);
  if (row.text(column.sourcePlace)) addSource(price, row.text(column.sourcePlace));
  if (label.part && rest) addDoubt(price, `Both its row and the column ${quoted(column.title)} name a component.`);
  return price;
}

/** The columns whose figure is the sum of those before it in most rows. */
function findSums(cells: readonly Cell[]): (PriceColumn | undefined)[] {
  const outer = cells.filter(({ within, figure, hasIds }) => within === undefined && figure && !hasIds);
  const rows = groupAlike(outer, ({ row }) => row.line, 'day', 'code', 'customers', 'months', 'block', statedPer);
  const isSum = (row: readonly Cell[]): boolean => {
    const figures = row.map(({ figure = UNKNOWN }) => figure);
    return sameFigure(figures.pop() ?? null, addFigures(figures));
  };
  const long = rows.filter((row) => row.length > 2);
  const byLast = [...groupBy(long, (row) => row.at(-1)?.column)];
  return byLast.filter(([, alike]) => 2 * alike.filter(isSum).length > alike.length).map(([column]) => column);
}

/**
 * Marks the totals among the parts of a charge: by the title, or as the last column where that is the others' sum in
 * most rows. A plain `rate` is the total too, beside a main part in its unit, or beside any in a row that names its charge.
 */
export function markTotals(cells: readonly Cell[], columns: readonly PriceColumn[]): void {
  const isTitled = columns.some(({ rest }) => TOTAL.test(rest));
  const sums = isTitled || columns.length < 3 ? [] : findSums(cells);
  const hasParts = cells.some(({ part }) => part !== undefined);
  const mainUnits = columns.flatMap(({ rest, unit }) =>
    guessRole(rest) === 'adjustment' || isFixedCharge(rest) || !isUnit(unit?.per) ? [] : unit.per,
  );
  for (const cell of cells) {
    const { column, part, name } = cell;
    const isBesideParts = name ? hasParts : mainUnits.some((per) => per === column.unit?.per);
    const isPlainRate = part === undefined && isBesideParts && column.title !== '' && !isTitled;
    if (column.sourcePlace < 0 && part && TOTAL.test(part))
      Object.assign(cell, { isTotal: true, part: part.replace(TOTAL, '').trim() });
    else if (isPlainRate || sums.includes(column)) Object.assign(cell, { isTotal: true, part: undefined });
  }
}
