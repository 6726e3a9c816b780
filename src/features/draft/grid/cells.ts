import { quoted } from '../../../../events/values/error';
import { addFigures, countDecimals, Exact, sameFigure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { readBlank } from '../../../tables/cell-blank';
import { readCellFigure } from '../../../tables/cell-figure';
import { readSource } from '../../rates';
import { blockKey } from '../labels/blocks';
import { type Label, readLabel } from '../labels/label';
import { guessRole, isFixedCharge } from '../labels/names';
import { type PriceUnit, statedPer } from '../labels/units';
import { definedOnly, type LabelledPrice, WHOLE_TABLE } from '../price';
import { type FigureColumn, splitCell } from './layout';
import { figureAt, type Row, type RowLabel } from './rows';

export interface TitledColumn extends FigureColumn, Label {
  readonly within?: string;
}
export type GridPrice = LabelledPrice & { readonly column: TitledColumn };

const WITHIN = /^(.+?) ?[([](?:within|in|included in) ([^()[\]]+)[)\]]$/i;
const NO_NAME = /^(?:unit |billing |billed |effective |final )?(?:rate|price|amount|value|charge|cost|)s?$/i;
const TOTAL = /\b(?:(?:sub)?total|net|all[ -]in|combined|overall|sum)\b/i;

export function readTitle(column: FigureColumn): TitledColumn {
  const [, own = column.title, parent] =
    [WITHIN.exec(column.title)].find((it) => it && !readLabel(it[2] ?? '').unit) ?? [];
  const label = column.sourcePlace === undefined ? readLabel(own) : { scope: {}, rest: own };
  const rest =
    column.sourcePlace === undefined && NO_NAME.test(label.rest) ? '' : label.rest.replace(/^component /, '');
  return { ...column, ...label, rest, within: parent };
}

/** A cell, with the words of its row and its column. `unitAbove` is what stands above the header. */
export function readCell(row: Row, label: RowLabel, column: TitledColumn, unitAbove?: PriceUnit): GridPrice {
  const text = row.text(column.place);
  const { figure: digits, unit } = splitCell(text);
  const blank = readBlank(text);
  const isPlain = digits === text || /^\(?-?\$[^a-z/]*$/i.test(text);
  // Beside a unit, a comma may be either mark, whatever the table's other cells show.
  const mark = digits.includes(',') ? undefined : 'point';
  const read = blank ? undefined : isPlain ? figureAt(row, column.place) : readCellFigure(digits, mark, ';');
  const figure = text.toLowerCase() === UNKNOWN ? UNKNOWN : typeof read === 'string' ? read : undefined;
  const cited = row.text(column.sourcePlace ?? -1);
  const source = cited ? readSource(cited) : {};
  const { name, role, decimals = 0, filing, ...ownTerms } = source ?? {};
  // A column of prices per therm also holds the customer charge, whose row says what it is per.
  const per = statedPer(label);
  const isOtherRow = per ? !isUnit(per) : isFixedCharge(label.name);
  const above = [column.unit, unitAbove].filter(
    (it) => !isOtherRow || !it || !(isUnit(it.per) || (it.isCents && !it.per)),
  );
  const isOwnUnit = label.name === '' && (column.unit?.per !== undefined || isFixedCharge(column.rest));
  const isPadded = figure !== undefined && figure !== UNKNOWN && decimals > countDecimals(figure);
  const doubt = [
    !blank && figure === undefined && `${quoted(text)} is not a figure.`,
    !source && `The source ${quoted(cited)} must be like "sheet 2-1 rev. 3; due 2025-10-31".`,
    label.part && column.rest && `Both its row and the column ${quoted(column.title)} name a component.`,
  ].find(Boolean);
  const { place, hasIds, when, day, isProposed, terms, classDefinition } = label;
  return {
    place,
    hasIds,
    when,
    day,
    isProposed,
    terms,
    classDefinition,
    name: label.name,
    column,
    section: WHOLE_TABLE,
    code: column.scope.code ?? label.code,
    customers: column.scope.customers ?? label.customers,
    block: { ...label.block, ...column.scope.block },
    months: label.months?.length ? label.months : (column.scope.months ?? label.months),
    figure: isPadded ? toFigure(new Exact(figure), decimals) : figure,
    isNotAvailable: blank === 'unknown',
    part: label.part ?? (column.rest || undefined),
    within: column.within,
    units: [unit, ...label.units, ...(isOwnUnit ? [column.unit] : above)],
    mayBeCents: column.unit?.isCents === true || unitAbove?.isCents === true,
    ownTerms: cited ? definedOnly(ownTerms) : undefined,
    componentDefinition: cited ? { name, role } : undefined,
    doubt: label.doubt ?? (doubt || undefined),
  };
}

/**
 * Marks the totals among the parts of a charge: by the title, or as the last column where that is the others' sum in
 * most rows. A plain `rate` is the total too, beside a main part in its unit, or beside any in a row that names its charge.
 */
export function markTotals(prices: readonly GridPrice[]): GridPrice[] {
  const outer = prices.filter(({ within, figure }) => within === undefined && figure !== undefined);
  const rowKey = (it: GridPrice): string =>
    [it.place.line, it.day, it.code, it.customers, statedPer(it), it.months, blockKey(it)].join();
  const rows = [...groupBy(outer, rowKey).values()].filter((row) => row.length > 2);
  const isSum = (row: readonly GridPrice[]): boolean => {
    const figures = row.map(({ figure = UNKNOWN }) => figure);
    return sameFigure(figures.pop() ?? null, addFigures(figures));
  };
  const sums = [...groupBy(rows, (row) => row.at(-1)?.column)]
    .filter(([, alike]) => 2 * alike.filter(isSum).length > alike.length)
    .map(([column]) => column);
  const hasParts = prices.some(({ part }) => part !== undefined);
  const columns = [...new Set(prices.map(({ column }) => column))];
  const titled = columns.filter(({ rest }) => TOTAL.test(rest));
  const mainUnits = columns.flatMap(({ rest, unit }) =>
    guessRole(rest) === 'adjustment' || isFixedCharge(rest) ? [] : (unit?.per ?? []),
  );
  return prices.map((price) => {
    const { column, part, name } = price;
    const isNamed = column.sourcePlace === undefined && TOTAL.test(part ?? '');
    const isPlainRate =
      part === undefined &&
      (name ? hasParts : mainUnits.some((per) => per === column.unit?.per && isUnit(per))) &&
      column.title !== '' &&
      titled.length === 0;
    const isTotal = isNamed || isPlainRate || (sums.includes(column) && titled.length === 0 && !price.hasIds);
    return isTotal ? { ...price, isTotal, part: isNamed ? part?.replace(TOTAL, '').trim() : undefined } : price;
  });
}
