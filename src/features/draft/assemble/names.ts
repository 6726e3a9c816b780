import { sameFigure } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { distinct, findAlike, groupAlike } from '../alike';
import { chargeId, columnKey, guessRole, plainWords, toId, toName, UNREAD } from '../labels/names';
import type { Precedent } from '../precedent';
import { addDoubt, type Price, title } from '../price';
import type { Context } from '../reading';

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
function recordedAs(prices: readonly Price[], precedent: Precedent): { charge?: string; component?: string } {
  const unnamed = prices.filter(({ name, per }) => name === '' && isUnit(per));
  const code = unnamed[0]?.code ?? '';
  const figures = new Map(unnamed.map(({ day, figure }) => [day, figure ?? null]));
  const matches = precedent.charges(code).flatMap((charge) =>
    precedent.past(code, charge).settings.flatMap(({ component, value, start, change }) => {
      const isSame = typeof value === 'string' && /[1-9]/.test(value) && sameFigure(value, figures.get(start) ?? null);
      return isSame && change.basis === 'reported' && change.rates ? { charge, component } : [];
    }),
  );
  const [most] = groupAlike(matches, 'charge', 'component').sort((a, b) => b.length - a.length);
  return figures.size === unnamed.length && most && most.length > (figures.size > 3 ? 1 : 0) ? most[0] : {};
}

/** The id of the charge that a row names. A name that has several units is a charge for each. */
function namedCharge(price: Price, hasSeveralUnits: boolean, { kind, precedent }: Context): string {
  const { code, name, per } = price;
  const suffix = hasSeveralUnits && per && !isUnit(per) && kind !== 'table' ? `-per-${per}` : '';
  const own = kind === 'sheets' ? name.replace(/^(?:(?:firm|interruptible|sales|service) )+(?=\w)/i, '') : name;
  const id = chargeId(own).slice(0, 64 - suffix.length) + suffix;
  const known = precedent.charges(code).find((charge) => [name, toId(name) + suffix, id].includes(charge));
  return known ?? (kind === 'sheets' && !suffix ? closestCharge(price, precedent) : undefined) ?? (id || UNREAD);
}

/** A named row is a charge, and its columns are components. Columns with no such row make a charge for each unit. */
export function nameCharges(prices: readonly Price[], context: Context): void {
  const { kind, precedent, given } = context;
  const asked = kind === 'history' && !(given.charge ?? given.component) ? recordedAs(prices, precedent) : given;
  const isLost = ({ figure, doubt }: Price): boolean => kind === 'sheets' && !figure && doubt !== undefined;
  // Prices with one label have the same names on every date and in every block.
  const groups = groupAlike(prices, 'code', 'name', 'part', 'per', 'when', 'within', 'isTotal', 'isElsewhere', isLost);
  const labels = groups.map(([first]) => first);
  const namesakes = findAlike(labels, 'code', 'name');
  const main = labels.find(({ per }) => isUnit(per))?.per ?? labels[0]?.per;
  const isOneCharge = distinct(labels, 'name').length === 1;
  const namedTotal = labels.find(({ isTotal, part }) => isTotal && part);

  for (const alike of groups) {
    const [label] = alike;
    const { code, name, per, isTotal, hasIds } = label;
    const rates = namesakes(label).filter((it) => !it.isTotal && it.per);
    const parts = new Set(rates.filter((it) => it.per === per).map((it) => it.part)).size;
    const findCharge = (): string => {
      if (hasIds && /^[a-z0-9][\w.-]*$/i.test(name)) return name;
      if (per === 'percent' || label.isElsewhere) return (kind === 'history' ? chargeId : toId)(title(label)) || UNREAD;
      if (name !== '') return namedCharge(label, distinct(rates, 'per').length > 1, context);
      if (per === undefined || isLost(label)) return UNREAD;
      if (per === main && asked.charge) return asked.charge;
      if (isUnit(per)) return (namedTotal?.per === per && toId(columnKey(namedTotal.part ?? ''))) || 'volumetric';
      const usual = per === 'month' ? 'customer' : per === 'day' ? 'daily' : 'demand';
      return (parts === 1 && chargeId(title(label))) || usual;
    };
    const toComponent = (words: string): string =>
      hasIds || precedent.hasComponent(words)
        ? words
        : (precedent.columns.get(columnKey(words)) ?? (chargeId(words) || UNREAD));

    const charge = findCharge();
    const { settings, onlyCondition } = precedent.past(code, charge);
    const part = label.part ?? (name === '' && parts > 1 ? 'Base' : undefined);
    const isPlain =
      guessRole(name) === 'margin' || /volum|usage|energy|variable|demand|consumption|transport/i.test(name);
    const isOwnPart = kind === 'history' ? settings.every((it) => it.component === charge) : !settings[0] && !isPlain;
    const own = name !== '' && isOwnPart ? (kind === 'history' ? charge : toComponent(charge)) : undefined;
    const isMain = name === '' ? per === main : !part && (kind === 'table' || isOneCharge);
    const wanted = kind !== 'sheets' && isMain && parts === 1 ? asked.component : undefined;
    const component = isTotal ? undefined : (wanted ?? (part === undefined ? own : toComponent(part)));
    const hasTotal = name !== '' && namesakes(label).some((it) => it.isTotal);
    const words = part ?? name;
    const role = kind === 'table' && label.part !== undefined ? undefined : guessRole(`${component ?? ''} ${words}`);
    // The book knows under which of its options a sheet's charge is billed.
    const followsBook = kind === 'sheets' && settings.length > 0;
    const isChoice = followsBook && label.when && !onlyCondition;
    const names = {
      charge,
      component,
      within: label.within && toComponent(label.within),
      when: followsBook ? onlyCondition : (label.when ?? onlyCondition),
      isPart: wanted !== undefined || (kind === 'history' && component !== undefined && !hasTotal),
      ...(!hasIds && { componentDefinition: { name: toName(words) || undefined, role } }),
    };
    for (const price of alike) {
      Object.assign(price, names);
      if (isChoice) addDoubt(price, 'The sheet makes it one of a choice, and the book does not.');
    }
  }
}
