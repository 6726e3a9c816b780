import { sameFigure } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { chargeId, columnKey, guessRole, plainWords, toId, toName } from '../labels/names';
import type { Precedent } from '../precedent';
import { doubted, type Given, type Price } from '../price';
import type { Assembly } from './assembly';

/** The name of what could not be read: a component, or a charge where not even that is known. */
export const UNREAD = 'unread';

/** The book's charge whose name, or whose only component's, is in a sheet's label with the most words. */
function closestCharge({ code, name, per }: Price, precedent: Precedent): string | undefined {
  const words = plainWords(name);
  const fit = (id = ''): number => (plainWords(id).every((word) => words.includes(word)) ? plainWords(id).length : 0);
  const [best, second] = precedent
    .charges(code)
    .filter((charge) => per === undefined || precedent.per(code, charge) === per || fit(charge) === words.length)
    .map((charge) => {
      const byComponent = fit(precedent.past(code, charge).onlyComponent);
      return { charge, score: 2 * fit(charge) || (byComponent > 1 ? 2 * byComponent - 1 : 0) };
    })
    .sort((a, b) => b.score - a.score);
  return best && best.score > (second?.score ?? 0) ? best.charge : undefined;
}

/** The charge and component that a history's one column of rates was recorded as before, going by its figures. */
function recordedAs(prices: readonly Price[], precedent: Precedent): Pick<Given, 'charge' | 'component'> {
  const unnamed = prices.filter(({ name, per }) => name === '' && isUnit(per));
  const code = unnamed[0]?.code ?? '';
  const figures = new Map(unnamed.map(({ day, figure }) => [day, figure ?? null]));
  const matches = precedent.charges(code).flatMap((charge) =>
    precedent.past(code, charge).settings.flatMap(({ component, dated: { start, change } }) => {
      const rate = change.basis === 'reported' ? change.rates?.[code] : undefined;
      return typeof rate === 'string' && /[1-9]/.test(rate) && sameFigure(rate, figures.get(start) ?? null)
        ? { charge, component }
        : [];
    }),
  );
  const alike = groupBy(matches, ({ charge, component }) => `${charge} ${component}`);
  const [most] = [...alike.values()].sort((a, b) => b.length - a.length);
  return figures.size === unnamed.length && most && most.length > (figures.size > 3 ? 1 : 0) ? (most[0] ?? {}) : {};
}

/** A named row is a charge, and its columns are components. Columns with no such row make a charge for each unit. */
export function nameCharges(prices: readonly Price[], { kind, precedent, given: asked }: Assembly): Price[] {
  const given = kind === 'history' && !(asked.charge ?? asked.component) ? recordedAs(prices, precedent) : asked;
  const rates = prices.filter(({ isTotal, per }) => !isTotal && per);
  const counter = (key: (price: Price) => string, of: 'per' | 'part'): ((price: Price) => number) => {
    const counts = new Map(
      [...groupBy(rates, key)].map(([each, its]) => [each, new Set(its.map((it) => it[of])).size]),
    );
    return (price) => counts.get(key(price)) ?? 0;
  };
  const unitsOfName = counter(({ code, name }) => `${code} ${name}`, 'per');
  const partsOfUnit = counter(({ code, name, per }) => [code, name, per].join(), 'part');
  const main = prices.find(({ per }) => isUnit(per))?.per ?? prices[0]?.per;
  const isOneCharge = prices.every(({ name }) => name === prices[0]?.name);
  const namedTotal = prices.find(({ isTotal, part }) => isTotal && part);
  const totalled = new Set(prices.flatMap(({ code, name, isTotal }) => (isTotal && name ? `${code} ${name}` : [])));

  const chargeFor = (price: Price): string => {
    const { code, name, part = '', per } = price;
    if (price.hasIds && /^[a-z0-9][\w.-]*$/i.test(name)) return name;
    if (per === 'percent' || price.isElsewhere) return (kind === 'history' ? chargeId : toId)(name || part) || UNREAD;
    if (name !== '') {
      const suffix = unitsOfName(price) > 1 && per && !isUnit(per) && kind !== 'table' ? `-per-${per}` : '';
      const own = kind === 'sheets' ? name.replace(/^(?:(?:firm|interruptible|sales|service) )+(?=\w)/i, '') : name;
      const id = chargeId(own).slice(0, 64 - suffix.length) + suffix;
      const known = precedent.charges(code).find((charge) => [name, toId(name) + suffix, id].includes(charge));
      return known ?? (kind === 'sheets' && !suffix ? closestCharge(price, precedent) : undefined) ?? (id || UNREAD);
    }
    if (per === undefined || (price.figure === undefined && price.doubt && kind === 'sheets')) return UNREAD;
    if (per === main && given.charge) return given.charge;
    if (isUnit(per)) return (namedTotal?.per === per && toId(columnKey(namedTotal.part ?? ''))) || 'volumetric';
    const usual = per === 'month' ? 'customer' : per === 'day' ? 'daily' : 'demand';
    return (partsOfUnit(price) === 1 && chargeId(part)) || usual;
  };

  return prices.map((price): Price => {
    const { code, name, per, isTotal, hasIds, within } = price;
    const charge = chargeFor(price);
    const part = price.part ?? (name === '' && partsOfUnit(price) > 1 ? 'Base' : undefined);
    const toComponent = (title: string): string =>
      hasIds || precedent.hasComponent(title)
        ? title
        : (precedent.columns.get(columnKey(title)) ?? (chargeId(title) || UNREAD));
    const isNew = !precedent.has(code, charge);
    const isPlain =
      guessRole(name) === 'margin' || /volum|usage|energy|variable|demand|consumption|transport/i.test(name);
    const isOwnPart =
      kind === 'history'
        ? precedent.past(code, charge).settings.every((it) => it.component === charge)
        : isNew && !isPlain;
    const isMain = name === '' ? per === main : !part && (kind === 'table' || isOneCharge);
    const own = name !== '' && isOwnPart ? (kind === 'history' ? charge : toComponent(charge)) : undefined;
    const wanted = kind !== 'sheets' && isMain && partsOfUnit(price) === 1 ? given.component : undefined;
    const component = isTotal ? undefined : (wanted ?? (part === undefined ? own : toComponent(part)));
    const title = part ?? name;
    const role = kind === 'table' && price.part !== undefined ? undefined : guessRole(`${component ?? ''} ${title}`);
    // The book knows under which of its options a sheet's charge is billed.
    const condition = precedent.past(code, charge).onlyCondition;
    const isChoice = kind === 'sheets' && price.when && !isNew && !condition;
    const named = Object.assign(price, {
      charge,
      component,
      within: within && toComponent(within),
      when: kind === 'sheets' && !isNew ? condition : (price.when ?? condition),
      isPart:
        wanted !== undefined || (kind === 'history' && component !== undefined && !totalled.has(`${code} ${name}`)),
      componentDefinition: hasIds ? price.componentDefinition : { name: toName(title) || undefined, role },
    });
    return doubted(named, isChoice && 'The sheet makes it one of a choice, and the book does not.');
  });
}
