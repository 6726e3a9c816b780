import { canonicalJson } from '../../../../events/values/canonical-json';
import { quoted } from '../../../../events/values/error';
import { Exact, exactSum, UNKNOWN } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { chargeId, columnKey, plainWords } from '../labels/names';
import { isFixed } from '../labels/units';
import { isKnownWord, isRider, namesPrice, notUnderstood, qualifiers, SERVICE_WORDS } from '../labels/vocabulary';
import { doubted, type Price } from '../price';
import type { Assembly } from './assembly';

/** What is left of a name without the words that could make it one of several alternatives. */
function stem({ name, part = '', per }: Price): string {
  const title = name || part;
  if (/^(?:gas cost|cost of gas|gas supply|commodity|supply)(?: (?:charge|rate|price))?$/i.test(title)) return 'gas';
  const [kind] = (isFixed(per) && !isRider(title) && /\b(?:customer|basic|meter|facilities)\b/i.exec(title)) || [];
  const words = plainWords(kind ?? title.split(/ [-–—] |[(,:]/)[0] ?? '');
  return words.filter((word) => !SERVICE_WORDS.has(word) && word !== 'charge').join(' ');
}

/**
 * A rider may have any name, and is small. Gives the prices with a strange name and no word for a rider that are over a
 * quarter of the well-known charges in their unit, and so may be a rate for some other customer.
 */
function largeStrangers(prices: readonly Price[], ignored: readonly string[]): Set<Price> {
  const isStrange = ({ name }: Price): boolean =>
    !isRider(name) && plainWords(name).some((word) => !isKnownWord(word) && !ignored.includes(word));
  const size = ({ figure = UNKNOWN }: Price): Exact => new Exact(figure === UNKNOWN ? 0 : figure).abs();
  const largest = (alike: readonly Price[]): Exact =>
    alike.reduce((most, it) => Exact.max(most, size(it)), new Exact(0));
  const byUnit = groupBy(
    prices.filter(({ per, when }) => per !== 'percent' && !when),
    ({ code, per }) => [code, per].join(),
  );
  return new Set(
    [...byUnit.values()].flatMap((alike) => {
      const known = exactSum(
        [
          ...groupBy(
            alike.filter((it) => !isStrange(it)),
            ({ name, part }) => name || part,
          ).values(),
        ].map(largest),
      );
      const named = [...groupBy(alike.filter(isStrange), ({ name }) => name).values()];
      return prices.every(({ name }) => name === prices[0]?.name)
        ? []
        : named.filter((its) => largest(its).times(4).gt(known)).flat();
    }),
  );
}

/**
 * Doubts each price whose name has a word that may qualify it. The book's own names, the values of the price's options
 * and the caller's `ignore` account for a word, and so does a total that the price adds up to.
 */
export function accountForWords(prices: readonly Price[], { precedent, given }: Assembly): Price[] {
  const ignored = plainWords(given.ignore?.join(' ') ?? '');
  const rateKey = ({ code, day, name, per }: Price): string => [code, day, name, per].join('\n');
  const totalled = new Set(prices.filter(({ isTotal, figure }) => isTotal && figure).map(rateKey));
  const isOnRecord = ({ code, name }: Price): boolean => precedent.hasPriced(code, chargeId(name));
  const rivals = groupBy(prices, (it) => canonicalJson([it.code, it.day ?? '', it.per ?? '', it.when ?? {}, stem(it)]));
  const alternatives = new Set(
    [...rivals.values()].flatMap((alike) => {
      const titles = alike.filter((it) => stem(it) !== '' && !it.isTotal && it.figure && it.per !== 'percent');
      const words = titles.map(({ name, part = '' }) =>
        plainWords(name || part).filter((it) => !ignored.includes(it) && it !== 'charge'),
      );
      return new Set(words.map(String)).size > 1 && !titles.every(isOnRecord) ? titles : [];
    }),
  );
  const strangers = largeStrangers(prices, ignored);

  return prices.map((price) => {
    const { name, part = '', when = {}, figure = '', months } = price;
    if (months?.length === 0)
      return doubted(price, 'It is for a season whose months are not given, or are not whole months.');
    if (price.hasIds || price.isElsewhere || (figure === '' && !price.isNotAvailable)) return price;
    const understood = new Set([...ignored, ...plainWords(Object.entries(when).join(' '))]);
    const isPercent = price.per === 'percent';
    const isSure = part === '' || totalled.has(rateKey(price)) || precedent.columns.has(columnKey(part));
    const strange = [
      ...(isOnRecord(price) ? [] : qualifiers(name, understood, isPercent)),
      ...(isSure ? [] : qualifiers(part, understood, isPercent)),
    ];
    const isStrangeColumn = price.isColumnOfSeveral && !isSure && !price.within && !namesPrice(part);
    const isDiscount = /\b(?:discount|rebate|exemption)\b/i.exec(name || (isSure ? '' : part))?.[0].toLowerCase();
    const isOffered = isDiscount && !understood.has(isDiscount) && !price.when && !isOnRecord(price);
    const doubt = [
      isStrangeColumn && `The column ${quoted(part)} may not hold a price. If it does, call it a charge or a rider.`,
      strange.length > 0 && notUnderstood(strange),
      alternatives.has(price) &&
        !totalled.has(rateKey({ ...price, name: '' })) &&
        'The file has several such charges, which may be alternatives.',
      strangers.has(price) &&
        !isOnRecord(price) &&
        `${quoted(name)} is too large for a rider, and may not be on every bill.`,
      isOffered && `The file does not say who has the ${isDiscount}.`,
    ].find(Boolean);
    return doubted(price, doubt, 'ignore');
  });
}
