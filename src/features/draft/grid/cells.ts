import { quoted } from '../../../../events/values/error';
import { addFigures, countDecimals, Exact, sameFigure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { readBlank } from '../../../tables/cell-blank';
import { readCellFigure } from '../../../tables/cell-figure';
import type { TableRow } from '../../../tables/read-table';
import { readSource } from '../../rates';
import { blockKey } from '../labels/blocks';
import { type Label, readLabel } from '../labels/label';
import { isFixedCharge } from '../labels/names';
import type { PriceUnit } from '../labels/units';
import type { LabelledPrice } from '../price';
import { type FigureColumn, splitCell } from './layout';
import { defined, figureAt, type RowLabel } from './rows';

export interface TitledColumn extends FigureColumn, Label {
  readonly within?: string;
}
export type GridPrice = Omit<LabelledPrice, 'section'> & { readonly column: TitledColumn };

const WITHIN = /^(.+?) ?[([](?:within|in|included in) ([^()[\]]+)[)\]]$/i;
const NO_NAME = /^(?:unit |billing |billed |effective |final )?(?:rate|price|amount|value|charge|cost|)s?$/i;
const TOTAL = /\b(?:(?:sub)?total|net|all[ -]in|combined|overall|sum)\b/i;

export function readTitle(column: FigureColumn): TitledColumn {
  const [, own = column.title, parent] =
    [WITHIN.exec(column.title)].find((it) => it && !readLabel(it[2] ?? '').unit) ?? [];
  const label = column.sourcePlace === undefined ? readLabel(own) : { scope: {}, rest: own };
  const rest = label.rest.replace(/^component /, '');
  return {
    ...column,
    ...label,
    rest: column.sourcePlace === undefined && NO_NAME.test(label.rest) ? '' : rest,
    within: parent,
  };
}

/** A cell, with the words of its row and its column. `unitAbove` is what stands above the header. */
export function readCell(
  row: TableRow<string>,
  label: RowLabel,
  column: TitledColumn,
  unitAbove?: PriceUnit,
): GridPrice {
  const text = row.text(column.place);
  const { figure: digits, unit } = splitCell(text);
  const blank = readBlank(text);
  const isPlain = digits === text || /^\(?-?\$[^a-z/]*$/i.test(text);
  const written = isPlain || blank ? undefined : readCellFigure(digits, undefined, ';');
  const pointed = typeof written === 'object' && !digits.includes(',') ? readCellFigure(digits, 'point', ',') : written;
  const read = blank ? undefined : isPlain ? figureAt(row, column.place) : pointed;
  const figure = text.toLowerCase() === UNKNOWN ? UNKNOWN : typeof read === 'string' ? read : undefined;
  const cited = row.text(column.sourcePlace ?? -1);
  const { sheet, kind, basis, until, due, reason, name, role, decimals = 0 } = readSource(cited) ?? {};
  // A column of prices per therm also holds the customer charge, whose row says what it is per.
  const per = label.units.find((it) => it?.per)?.per;
  const isOtherRow = per ? !isUnit(per) : isFixedCharge(label.name);
  const above = [column.unit, unitAbove].filter(
    (it) => !isOtherRow || !it || !(isUnit(it.per) || (it.isCents && !it.per)),
  );
  const isOwnUnit = label.name === '' && (column.unit?.per !== undefined || isFixedCharge(column.rest));
  const isPadded = figure !== undefined && figure !== UNKNOWN && decimals > countDecimals(figure);
  const doubt = [
    !blank && figure === undefined && `${quoted(text)} is not a figure.`,
    !readSource(cited) && `The source ${quoted(cited)} must be like "sheet 2-1 rev. 3; due 2025-10-31".`,
    label.part !== undefined &&
      column.rest !== '' &&
      `Both its row and the column ${quoted(column.title)} name a component.`,
  ].find(Boolean);
  return {
    ...{ ...label, ...column.scope, column, block: { ...label.block, ...column.scope.block } },
    months: label.months?.length ? label.months : (column.scope.months ?? label.months),
    figure: isPadded ? toFigure(new Exact(figure), decimals) : figure,
    isNotAvailable: blank === 'unknown',
    part: label.part ?? (column.rest || undefined),
    within: column.within,
    units: [unit, ...label.units, ...(isOwnUnit ? [column.unit] : above)],
    mayBeCents: column.unit?.isCents === true || unitAbove?.isCents === true,
    ownTerms: cited ? defined({ sheet, kind, basis, until, due, reason }) : undefined,
    componentDefinition: defined({ name, role }),
    doubt: label.doubt ?? (doubt || undefined),
  };
}

/**
 * Marks the totals among the parts of a charge: by the title, or as the last column where that is the others' sum in
 * most rows. Beside named parts in a row that names its charge, a plain `rate` is the total too.
 */
export function markTotals(prices: readonly GridPrice[]): GridPrice[] {
  const per = ({ units }: GridPrice): unknown => units.find((unit) => unit?.per)?.per;
  const outer = prices.filter(({ within, figure }) => within === undefined && figure !== undefined);
  const rows = [
    ...groupBy(outer, (it) => [it.place.line, it.day, it.customers, per(it), it.months, blockKey(it)].join()).values(),
  ];
  const isSum = (row: readonly GridPrice[]): boolean => {
    const figures = row.map(({ figure = UNKNOWN }) => figure);
    return sameFigure(figures.pop() ?? null, addFigures(figures));
  };
  const sums = [
    ...groupBy(
      rows.filter((row) => row.length > 2),
      (row) => row.at(-1)?.column,
    ),
  ]
    .filter(([, alike]) => 2 * alike.filter(isSum).length > alike.length)
    .map(([column]) => column);
  const hasParts = prices.some(({ part }) => part !== undefined);
  const titled = [...new Set(prices.map(({ column }) => column))].filter(({ rest }) => TOTAL.test(rest));
  const hasLabelledTotal = prices.some(({ hasIds }) => hasIds);
  return prices.map((price) => {
    const { column, part, name } = price;
    const isNamed = column.sourcePlace === undefined && TOTAL.test(part ?? '');
    const isPlainRate = part === undefined && name !== '' && hasParts && column.title !== '' && titled.length === 0;
    const isTotal = isNamed || isPlainRate || (sums.includes(column) && titled.length === 0 && !hasLabelledTotal);
    return isTotal ? { ...price, isTotal, part: isNamed ? part?.replace(TOTAL, '').trim() : undefined } : price;
  });
}
