import { quoted } from '../../../../events/values/error';
import { Exact, exactSum, isFigure } from '../../../../events/values/figure';
import { getOrCreate, groupBy } from '../../../../projections/ordering/sorted-list';
import { chargeId, columnKey, guessRole, plainWords } from '../labels/names';
import { isFixed } from '../labels/units';
import {
  hasStrangeWord,
  isKnownWord,
  isRider,
  namesPrice,
  notUnderstood,
  qualifiers,
  SERVICE_WORDS,
} from '../labels/vocabulary';
import { doubted, type Price } from '../price';
import type { Assembly } from './assembly';

/** What is left of a name without the words that could make it one of several alternatives. */
function stem({ name, part = '', per }: Price): string {
  const title = name || part;
  const start = title.split(/ [-–—] |[(,:]/)[0]?.trim() ?? '';
  if (/^(?:gas cost|cost of gas|gas supply|commodity|supply|price to compare)(?: (?:charge|rate|price))?$/i.test(start))
    return 'gas';
  const [kind] = (isFixed(per) && !isRider(title) && /\b(?:customer|basic|meter|facilities)\b/i.exec(title)) || [];
  // A strange word beside a cost of gas says where it applies.
  const words = plainWords(kind ?? start).filter((word) => guessRole(start) !== 'gas-cost' || isKnownWord(word));
  return words.filter((word) => !SERVICE_WORDS.has(word) && word !== 'charge').join(' ');
}

/** The prices of a class whose names differ only in words that could make them alternatives, or in month and day. */
function findAlternatives(prices: readonly Price[], understood: readonly string[]): Price[][] {
  const telling = ({ name, part = '', per }: Price): string =>
    [per, plainWords(name || part).filter((it) => !understood.includes(it) && it !== 'charge')].join();
  const rates = prices.filter((it) => !it.isTotal && it.figure && it.per !== 'percent');
  return [...groupBy(rates, (it) => JSON.stringify([it.day, isFixed(it.per) || it.per, it.when])).values()]
    .flatMap((alike) => (alike.length > 1 ? [...groupBy(alike, stem)] : []))
    .flatMap(([key, alike]) => (key !== '' && new Set(alike.map(telling)).size > 1 ? [alike] : []));
}

/**
 * A rider may have any name, and is small. Of a class's prices, gives those with a strange name and no word for a rider
 * that are over a quarter of the well-known charges in their unit, and so may be a rate for some other customer.
 */
function findLargeStrangeCharges(prices: readonly Price[], understood: readonly string[]): Price[] {
  const isStrange = ({ name }: Price): boolean => !isRider(name) && hasStrangeWord(name, understood);
  const largest = (alike: readonly Price[]): Exact =>
    alike.reduce(
      (most, { figure }) => (isFigure(figure) ? Exact.max(most, figure.replace('-', '')) : most),
      new Exact(0),
    );
  const general = prices.filter(({ per, when }) => per !== 'percent' && !when);
  return [...groupBy(general, ({ per }) => per).values()].flatMap((ofUnit) => {
    const charges = [...groupBy(ofUnit, ({ name, part }) => name || part).values()];
    const known = (): Exact => exactSum(charges.filter(([it]) => it && !isStrange(it)).map(largest));
    return charges.filter((it) => it[0] && isStrange(it[0]) && largest(it).times(4).gt(known())).flat();
  });
}

/**
 * Doubts each price whose name has a word that may qualify it. The book's own names, the values of the price's options
 * and the caller's `ignore` account for a word, and so does a total that the price adds up to.
 */
export function accountForWords(prices: readonly Price[], { precedent, given }: Assembly): Price[] {
  const rateKey = ({ code, day, per }: Price, name: string): string => [code, day, name, per].join('\n');
  const totalled = new Set(prices.flatMap((it) => (it.isTotal && it.figure ? rateKey(it, it.name) : [])));
  const isOnRecord = ({ code, name }: Price): boolean => precedent.past(code, chargeId(name)).isPriced === true;
  const byClass = [...groupBy(prices, ({ code }) => code).values()];
  const rivals = byClass.flatMap((its) => findAlternatives(its, given.understood));
  const alternatives = new Set(rivals.filter((alike) => !alike.every(isOnRecord)).flat());
  const isOneCharge = prices.every(({ name }) => name === prices[0]?.name);
  const tooLarge = new Set(isOneCharge ? [] : byClass.flatMap((its) => findLargeStrangeCharges(its, given.understood)));

  /** The doubt that a price's own label gives, which is the same on every date. */
  const doubtLabel = (price: Price, isTotalled: boolean): string => {
    const { name, part = '', when, per } = price;
    const understood = new Set([...given.understood, ...plainWords(Object.entries(when ?? {}).join(' '))]);
    const isSure = part === '' || isTotalled || precedent.columns.has(columnKey(part));
    if (price.isColumnOfSeveral && !isSure && !price.within && !namesPrice(part, given.understood))
      return `The column ${quoted(part)} may not hold a price. If it does, call it a charge or a rider.`;
    const strange = [isOnRecord(price) ? '' : name, isSure ? '' : part].flatMap((it) =>
      qualifiers(it, understood, per),
    );
    if (strange.length > 0) return notUnderstood(strange);
    const discount = /\b(?:discount|rebate|exemption)\b/i.exec(name || (isSure ? '' : part))?.[0].toLowerCase();
    const isOffered = discount && !understood.has(discount) && !when && !isOnRecord(price);
    return isOffered ? `The file does not say who has the ${discount}.` : '';
  };
  const byLabel = new Map<string, string>();

  return prices.map((price) => {
    const { code, name, part, when, per, within, figure, months } = price;
    if (months?.length === 0)
      return doubted(price, 'It is for a season whose months are not given, or are not whole months.');
    if (price.hasIds || price.isElsewhere || (figure === undefined && !price.isNotAvailable)) return price;
    const isTotalled = totalled.has(rateKey(price, name));
    const doubt = [
      getOrCreate(byLabel, JSON.stringify([code, name, part, when, per, within, isTotalled]), () =>
        doubtLabel(price, isTotalled),
      ),
      alternatives.has(price) &&
        !totalled.has(rateKey(price, '')) &&
        'The file has several such charges, which may be alternatives.',
      tooLarge.has(price) &&
        !isOnRecord(price) &&
        `${quoted(name)} is too large for a rider, and may not be on every bill.`,
    ].find(Boolean);
    return doubted(price, doubt, 'ignore');
  });
}
