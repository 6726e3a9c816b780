import { quoted } from '../../../../events/values/error';
import { Exact, exactSum, isFigure } from '../../../../events/values/figure';
import { distinct, findAlike, type Group, groupAlike } from '../alike';
import { chargeId, columnKey, plainWords } from '../labels/names';
import { isFixed, otherPeriods } from '../labels/units';
import { hasStrangeWord, isRider, namesPrice, notUnderstood, qualifiers, stem } from '../labels/vocabulary';
import { addDoubt, type Price, title } from '../price';
import type { Context } from '../reading';

/** The prices of a class whose names differ only in words that could make them alternatives, or in month and day. */
function findAlternatives(prices: readonly Price[], understood: readonly string[]): Price[][] {
  const telling = (price: Price): string[] =>
    plainWords(title(price)).filter((word) => !understood.includes(word) && word !== 'charge');
  const rates = prices.filter((it) => !it.isTotal && it.figure && it.per !== 'percent' && title(it) !== '');
  return groupAlike(rates, 'code', 'day', 'when', ({ per }) => isFixed(per) || per)
    .flatMap((alike) => groupAlike(alike, (it) => stem(title(it), it.per)))
    .filter((alike) => distinct(alike, 'per', telling).length > 1 && stem(title(alike[0]), alike[0].per) !== '');
}

/**
 * A rider may have any name, and is small. Gives the prices with a strange name and no word for a rider that are over a
 * quarter of their class's well-known charges in their unit, and so may be a rate for some other customer.
 */
function findLargeStrangeCharges(prices: readonly Price[], understood: readonly string[]): Price[] {
  const isStrange = ([{ name }]: Group<Price>): boolean => !isRider(name) && hasStrangeWord(name, understood);
  const largest = (alike: readonly Price[]): Exact =>
    alike.reduce((most, { figure }) => Exact.max(most, isFigure(figure) ? figure.replace('-', '') : 0), new Exact(0));
  const general = prices.filter(({ per, when }) => per !== 'percent' && !when);
  return groupAlike(general, 'code', 'per').flatMap((ofUnit) => {
    const charges = groupAlike(ofUnit, title);
    const known = (): Exact => exactSum(charges.filter((it) => !isStrange(it)).map(largest));
    return charges.filter((it) => isStrange(it) && largest(it).times(4).gt(known())).flat();
  });
}

/** The doubt that a price's own label gives. `isOnRecord` if the book has priced a charge of its name. */
function doubtLabel(price: Price, isTotalled: boolean, isOnRecord: boolean, context: Context): string | undefined {
  const { precedent, given, hasSeveralColumns } = context;
  const { part = '', when, per } = price;
  const understood = new Set([...given.understood, ...plainWords(Object.entries(when ?? {}).join(' '))]);
  const isUnderstood = (word: string): boolean => understood.has(word);
  const isSure = part === '' || isTotalled || precedent.columns.has(columnKey(part));
  if (hasSeveralColumns && !isSure && !price.within && !namesPrice(part, given.understood))
    return `The column ${quoted(part)} may not hold a price. If it does, call it a charge or a rider.`;
  const name = isOnRecord ? '' : price.name;
  const strange = [name, isSure ? '' : part].flatMap((it) => qualifiers(it, understood, per));
  if (strange.length > 0) return notUnderstood(strange);
  const period = otherPeriods(`${name} ${part}`, per).find((it) => !plainWords(it).every(isUnderstood));
  if (period) return `It is taken as per ${per ?? ''}, but its label also says ${quoted(period)}.`;
  const discount = /\b(?:discount|rebate|exemption)\b/i.exec(name || (isSure ? '' : part))?.[0].toLowerCase();
  const isOffered = discount && !understood.has(discount) && !when && !isOnRecord;
  return isOffered ? `The file does not say who has the ${discount}.` : undefined;
}

/**
 * Doubts each price whose name has a word that may qualify it. The book's own names, the values of the price's options
 * and the caller's `ignore` account for a word, and so does a total that the price adds up to.
 */
export function accountForWords(prices: readonly Price[], context: Context): void {
  const { precedent, given } = context;
  for (const price of prices.filter(({ months }) => months?.length === 0))
    addDoubt(price, 'It is for a season whose months are not given, or are not whole months.');
  const totals = prices.filter((it) => it.isTotal && it.figure);
  const totalsOver = findAlike(totals, 'code', 'day', 'per');
  const hasTotal = (price: Price, name = price.name): boolean => totalsOver(price).some((it) => it.name === name);
  const isOnRecord = ({ code, name }: Price): boolean => precedent.past(code, chargeId(name)).priced.length > 0;
  const isRead = (it: Price): boolean => !it.hasIds && !it.isElsewhere && !!(it.figure ?? it.isNotAvailable);

  for (const alike of groupAlike(prices.filter(isRead), 'code', 'name', 'part', 'when', 'per', 'within', hasTotal)) {
    const doubt = doubtLabel(alike[0], hasTotal(alike[0]), isOnRecord(alike[0]), context);
    if (doubt) for (const price of alike) addDoubt(price, doubt, 'ignore');
  }
  const rivals = findAlternatives(prices, given.understood).filter((alike) => !alike.every(isOnRecord));
  for (const price of rivals.flat().filter((it) => isRead(it) && !hasTotal(it, '')))
    addDoubt(price, 'The file has several such charges, which may be alternatives.', 'ignore');
  if (prices.every(({ name }) => name === prices[0]?.name)) return;
  for (const price of findLargeStrangeCharges(prices, given.understood).filter((it) => isRead(it) && !isOnRecord(it)))
    addDoubt(price, `${quoted(price.name)} is too large for a rider, and may not be on every bill.`, 'ignore');
}
