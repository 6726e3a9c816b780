import type { Per } from '../../../../events/filings/kinds';
import { quoted } from '../../../../events/values/error';
import { addFigures, type Figure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { BlockLabel } from '../blocks';
import type { Precedent } from '../precedent';
import type { Given, Unread } from '../reading';
import { fromCents, isFixed, type PriceUnit } from '../units';
import { CUSTOMERS, idOf, isFixedCharge, keyOf } from '../words';
import { type HistoryCell, withoutDate } from './cells';
import { splitName } from './labels';
import { undated } from './layout';

/** A cell in the book's names, in whole units of money. */
export interface NamedCell extends HistoryCell {
  readonly charge: string;
  /** Undefined for the charge's whole rate. */
  readonly component?: string;
  readonly title: string;
  readonly per: Per | 'percent';
  readonly block: BlockLabel;
  readonly currency?: string;
  readonly demandIn?: PriceUnit['demandIn'];
  readonly isTotal: boolean;
}

const TOTAL = /\b(?:(?:sub)?total|net|all[ -]in|combined)\b/i;
const NO_NAME = /^(?:unit |billing )?(?:rate|price|amount|value|charge|cost|)s?$/i;
const NO_RATE =
  /\b(?:change|diff\w*|increase|decrease|hdd|days|count|average|avg|typical)\b|^(?:usage|volume|sales|customers|bills?|therms)$/i;
const CLASS_COLUMN = new RegExp(`^(${CUSTOMERS})\\b ?(.*)`, 'i');

interface Titled extends HistoryCell {
  /** The name in its column's title. */
  readonly own: string;
  readonly unit: PriceUnit;
  readonly block: BlockLabel;
}

function titled(cell: HistoryCell, given: Given, precedent: Precedent): Titled {
  const { column, label, sign } = cell;
  const isDate = column.dating === 'title' || column.dating === 'month';
  const { name, unit, block } = splitName(
    isDate ? '' : column.dating === 'row' ? column.title : undated(withoutDate(column.title)),
  );
  const [, customers, own = name] = CLASS_COLUMN.exec(name) ?? [];
  const typed = cell.code || (customers && idOf(customers)) || (given.class ?? '');
  const code = precedent.classCode(typed) ?? typed.replace(/\s+/g, '-');
  const fixed = isFixedCharge(label.name || own) ? 'month' : undefined;
  const usual = precedent.per(code, idOf(label.name) || (given.charge ?? 'volumetric'));
  const per = sign?.per ?? label.unit?.per ?? unit?.per ?? fixed ?? given.per ?? usual;
  const money = [sign, unit, label.unit].find((it) => it?.isCents ?? it?.currency);
  return {
    ...cell,
    code,
    own: NO_NAME.test(own) ? '' : own,
    unit: { ...money, per, demandIn: (label.unit ?? unit)?.demandIn },
    block: { ...label.block, ...block },
  };
}

function whyUnread({ own, unit, label, column }: Titled): string | undefined {
  const what =
    column.dating === 'row' && !label.name
      ? `The column ${quoted(column.title)}`
      : quoted(label.name || label.component || 'The row');
  if (NO_RATE.test(own)) {
    return `${what} does not seem to be a rate, and is left out.`;
  }
  if (!label.months && /\b(?:winter|summer)\b/i.test(`${own} ${label.name}`)) {
    return `${what} is for a season, and is left out. Give its months in a column titled season.`;
  }
  return unit.per === undefined ? `${what} does not say what it is billed per, and is left out.` : undefined;
}

/** The columns that are the sum of the others beside them: by their title, or as the last one that is so in every row. */
function totalColumns(cells: readonly Titled[]): Set<number> {
  const rows = [
    ...groupBy(cells, ({ place, day, code, unit, block }) =>
      JSON.stringify([place, day, code, unit.per, block]),
    ).values(),
  ];
  const isSum = (row: readonly Titled[]): boolean => {
    const figures = row.map(({ figure = '0' }) => figure);
    return figures.includes(UNKNOWN) || sameFigure(figures.at(-1) ?? null, addFigures(figures.slice(0, -1)));
  };
  return new Set(
    [...groupBy(rows, (row) => row.at(-1)?.column.place).values()].flatMap((alike) => {
      const [first = []] = alike;
      const named = first.findLast(({ own }) => TOTAL.test(own));
      const total =
        named ?? (first.length > 2 && 2 * alike.filter(isSum).length > alike.length ? first.at(-1) : undefined);
      return total && first.length > 1 ? total.column.place : [];
    }),
  );
}

/** Gives each cell its class, charge and component. A named row is a charge, and the columns of one unit are its parts. */
export function nameCells(
  all: readonly HistoryCell[],
  given: Given,
  precedent: Precedent,
): { cells: NamedCell[]; listed: Unread[] } {
  const judged = all.map((cell) => titled(cell, given, precedent)).map((cell) => ({ cell, reason: whyUnread(cell) }));
  const unread = judged.filter(({ cell, reason }) => reason !== undefined && cell.figure !== undefined);
  const listed = [...groupBy(unread, ({ reason = '' }) => reason)].map(([reason, [first]]) => ({
    reason,
    place: first?.cell.place,
  }));
  const cells = judged.flatMap(({ cell, reason }) => (reason === undefined ? cell : []));
  const totals = totalColumns(cells);
  const namesBy = (key: (cell: Titled) => string, value: (cell: Titled) => string): ((cell: Titled) => number) => {
    const counts = new Map(
      [
        ...groupBy(
          cells.filter(({ column }) => !totals.has(column.place)),
          key,
        ),
      ].map(([it, alike]) => [it, new Set(alike.map(value)).size]),
    );
    return (cell) => counts.get(key(cell)) ?? 0;
  };
  const unitsOfName = namesBy(
    ({ code, label }) => `${code} ${label.name}`,
    ({ unit }) => unit.per ?? '',
  );
  const namesOfUnit = namesBy(
    ({ code, unit }) => `${code} ${unit.per ?? ''}`,
    ({ own, label }) => own + label.component,
  );
  const main = cells.find(({ unit }) => isUnit(unit.per))?.unit.per ?? cells[0]?.unit.per;
  const sum = cells.find(({ column, own }) => totals.has(column.place) && own.replace(TOTAL, '').trim() !== '');

  const named = cells.map((cell): NamedCell => {
    const { code, label, own, unit, column, figure } = cell;
    const per = unit.per as NamedCell['per'];
    const isTotal = totals.has(column.place) || TOTAL.test(label.component);
    const part = label.component || (isTotal ? '' : own || (label.name === '' && namesOfUnit(cell) > 1 ? 'Base' : ''));
    const title = (per === 'percent' ? label.name || part : part || label.name) || 'Rate';
    const shortId = (name: string): string => idOf(name.replace(/(?<=.) charges?$/i, ''));
    const known = (name: string): string | undefined =>
      precedent.charges(code).find((it) => [idOf(name), shortId(name)].includes(it));
    const ofUnit = (): string => {
      if (per === 'percent') return idOf(title);
      if (per === main && given.charge) return given.charge;
      if (isUnit(per)) return (sum?.unit.per === per && idOf(keyOf(sum.own.replace(TOTAL, '')))) || 'volumetric';
      return (
        (namesOfUnit(cell) === 1 && shortId(part)) || (per === 'month' ? 'customer' : isFixed(per) ? 'daily' : 'demand')
      );
    };
    const suffix = unitsOfName(cell) > 1 && !isUnit(per) ? `-per-${per}` : '';
    const charge =
      label.name === ''
        ? ofUnit()
        : (known(label.name + suffix) ?? shortId(label.name).slice(0, 64 - suffix.length) + suffix);
    const isNamedByCaller = label.name === '' && per === main && namesOfUnit(cell) === 1 && !label.component;
    const isOwnPart = precedent.settingsOf(code, charge).every((it) => it.component === charge);
    const ofRow = label.name !== '' && isOwnPart ? charge : undefined;
    const component =
      (isNamedByCaller ? given.component : undefined) ??
      (part === '' ? ofRow : (precedent.columns.get(keyOf(part)) ?? shortId(part)));
    const inDollars: Figure | undefined = figure && unit.isCents ? fromCents(figure) : figure;
    return {
      ...cell,
      charge,
      component,
      title,
      per,
      isTotal,
      figure: inDollars,
      currency: unit.currency,
      demandIn: unit.demandIn,
    };
  });
  const isSumOfRows = ({ label }: NamedCell): boolean => /^(?:grand |sub)?total\b/i.test(label.name);
  const sums = new Map(named.filter(isSumOfRows).map(({ place, label }) => [place, label.name]));
  return {
    cells: named.filter((cell) => !isSumOfRows(cell)),
    listed: [
      ...listed,
      ...[...sums].map(([place, name]) => ({
        place,
        reason: `${quoted(name)} seems to be a sum of other rows, and is left out.`,
      })),
    ],
  };
}
