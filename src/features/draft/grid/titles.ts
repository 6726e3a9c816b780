// What the titles of a table's figures say of them.
import type { Day } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { isUnit } from '../../../../events/values/units';
import { type Label, readExample, readLabel } from '../labels/label';
import { readUnit } from '../labels/units';
import { whyOccasional } from '../labels/vocabulary';
import { type Given, refuse } from '../options';
import type { Column } from './columns';
import { dateReader, lastDay } from './dates';

export interface PriceColumn extends Column, Label {
  readonly within?: string;
  /** The usage of the bills that it holds in place of prices. */
  readonly example: ReturnType<typeof readExample>;
  readonly day?: Day;
  readonly due?: Day;
}

const WITHIN = /^(.+?) ?[([](?:within|in|included in) ([^()[\]]+)[)\]]$/i;
const NO_NAME = /^(?:unit |billing |billed |effective |final )?(?:rate|price|amount|value|charge|cost|)s?$/i;
const NO_PRICE = /\b(?:change|diff\w*|increase|decrease|hdd|days|count|typical)\b/i;
/** Such a column holds no prices, unless a figure in it is as small as one. */
const QUANTITY = /^(?:usage|volume|sales|customers|bills?|therms)$/i;
const CLASS_TITLE = /^(?:(?:[Rr]ate |[Ss]chedule )+(?=[A-Z-]*\d)|(?=[A-Z]+-\d))([A-Z\d-]{1,10})$/;

/** `unitBelow` is the cell under the title, where a row of units is a part of the titles. */
function readTitle(column: Column, unitBelow: string, { ignore }: Given): PriceColumn {
  const title = readUnit(unitBelow) ? `${column.title} (${unitBelow})` : column.title;
  const [, own = title, within] = [WITHIN.exec(title)].find((it) => it && !readLabel(it[2] ?? '').unit) ?? [];
  const hasIds = column.sourcePlace >= 0;
  const label = hasIds ? { scope: {}, rest: own } : readLabel(own);
  const rest = !hasIds && NO_NAME.test(label.rest) ? '' : label.rest.replace(/^component /, '');
  return { ...column, ...label, title, rest, within, example: readExample(title, ignore) };
}

function whyNotRead({ rest, unit, title, cells, example }: PriceColumn): string | undefined {
  const occasional = !isUnit(unit?.per) && !readExample(title, []) && whyOccasional(rest);
  if (occasional) return `is not read. ${occasional}`;
  const isQuantity = QUANTITY.test(rest) && !cells.some((it) => /^\W*\d[.,]\d+$/.test(it.replace(/,\d{3}$/, '')));
  const isMoney = unit?.isCents !== undefined && !/change|diff|crease|typical/i.test(rest);
  return !isMoney && !example && (isQuantity || NO_PRICE.test(rest))
    ? 'does not hold rates, and is not read.'
    : undefined;
}

/** The columns that hold prices or example bills. */
export function priceColumns(
  figures: readonly Column[],
  units: readonly string[],
  given: Given,
  notes: string[],
): PriceColumn[] {
  const columns = figures
    .map((column) => readTitle(column, units[column.place] ?? '', given))
    .filter((column) => {
      const why = whyNotRead(column);
      if (why) notes.push(`The column ${quoted(column.title)} ${why}`);
      return !why;
    });
  if (columns.length === 0)
    throw refuse(given, 'missing-column', 'the table has no rates. Give a column a component, or a total.');
  const dates = columns.flatMap(({ start, end }) => [start, end]);
  const readDay = dateReader(dates, given.dateOrder);
  const codes = columns.map(({ rest }) => CLASS_TITLE.exec(rest)?.[1]);
  const areClasses = new Set(codes).size > 1 && !codes.includes(undefined);
  return columns.map((column, at) => ({
    ...column,
    ...(areClasses && { rest: '', scope: { ...column.scope, code: codes[at] } }),
    day: readDay(column.start),
    due: lastDay(column.end, readDay(column.end)),
  }));
}
