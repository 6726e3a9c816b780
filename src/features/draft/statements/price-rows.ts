import { isUnit } from '../../../../events/values/units';
import { Unreadable } from '../reading';
import { isFixed, type PriceUnit } from '../units';
import type { Context } from './context';
import type { Scope } from './phrase';
import { figureOf, perOf, type PriceWords, type Stated } from './stated';
import type { StatedPrice } from './statements';

/** The column of each price of a row. */
function columnsFor(count: number, own: Scope, { name, label }: PriceWords, { columns }: Context): readonly Scope[] {
  if (count > 1 && count === columns.length) return columns;
  if (count > 1) throw new Unreadable(`There are ${count} prices side by side and no title for each, as in a redline.`);
  const [column = {}] = columns;
  const isOwn =
    Object.keys(column).every((key) => key in own) ||
    /\b(?:is|of|be)\b/.test(label) ||
    (!column.customers && /customer|basic|service|minimum/i.test(name));
  if (!isOwn) throw new Unreadable(`The row has one price, under ${columns.length} columns.`);
  return [{}];
}

/** Each price of a row. One with no name of its own goes on with the charge above it. */
export function priceRows(
  prices: readonly StatedPrice[],
  own: Scope,
  words: PriceWords,
  isFlat: boolean,
  context: Context,
): Stated[] {
  const columns = columnsFor(prices.length, own, words, context);
  const { heading, previous } = context;
  const inherited = words.name === '' ? (previous ?? heading) : undefined;
  return prices.map((price, at): Stated => {
    const column = columns[at] ?? {};
    const block = column.block ?? words.block;
    const above: PriceUnit | undefined =
      words.above ?? (inherited?.per && (!block || isUnit(inherited.per)) ? { per: inherited.per } : undefined);
    const unit = price.unit ?? prices.at(-1)?.unit;
    const per = isFlat
      ? 'month'
      : perOf(
          { ...price, unit },
          { ...words, name: words.name || (block ? '' : (inherited?.name ?? '')), block, above },
        );
    const goesOn = inherited && !isFlat && (inherited.per ?? per) === per;
    const name = goesOn ? inherited.name : words.name;
    const carried =
      goesOn && block && inherited.block && !own.customers && !own.months
        ? { customers: inherited.customers, months: inherited.months }
        : {};
    const isWhole = isFlat || (block?.over === '0' && block.upTo === null);
    const scope = { ...carried, ...context.scope, ...own, ...column, block: isWhole ? undefined : block };
    if (scope.months?.length === 0)
      throw new Unreadable('It is for a season whose months are not given, or are not whole months.');
    if (scope.block && isFixed(per)) throw new Unreadable(`A charge per ${per} cannot have blocks.`);
    return {
      ...scope,
      name,
      per,
      figure: figureOf(price, { ...words, name }),
      place: price.place,
      currency: (price.sign ?? words.own ?? above)?.currency,
      demandIn: (unit ?? words.own ?? above)?.demandIn,
      isUnderClass: context.scope.customers !== undefined && !own.customers && !column.customers,
    };
  });
}
