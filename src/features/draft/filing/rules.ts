import type { RuleChange } from '../../../../events/filings/change';
import { isDemand } from '../../../../events/filings/kinds';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { quoted } from '../../../../events/values/error';
import { UNKNOWN } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { namesBlock } from '../labels/blocks';
import { guessRole, toName } from '../labels/names';
import { isFixed } from '../labels/units';
import { doubted, type Price } from '../price';

/** A rule of one class, such as a percentage or a minimum. */
export type Rule = Pick<RuleChange, 'rule' | 'id' | 'with' | 'when' | 'months'> &
  Pick<Price, 'code' | 'terms' | 'place'>;

const title = ({ name, part = '' }: Price): string => name || part;
const isGasCost = (price: Price): boolean => guessRole(price.part ?? price.name) === 'gas-cost';

/** The charges that a percentage is levied on, where its name says that it is on the gas or on the delivery alone. */
function leviedOn(percentage: Price, rates: readonly Price[]): { charges?: string[]; doubt?: string } {
  const onGas = guessRole(title(percentage)) === 'gas-cost';
  const onDelivery = /\b(?:delivery|distribution|transportation|non-?commodity)\b/i.test(title(percentage));
  if (!onGas && !onDelivery) return {};
  const all = rates.filter(({ isTotal }) => !isTotal);
  const byCharge = [...groupBy(all, ({ charge }) => charge)];
  const charges = byCharge.filter(([, parts]) => parts.every(isGasCost) !== onDelivery).map(([charge]) => charge);
  const isMixed = byCharge.some(([, parts]) => parts.some(isGasCost) && !parts.every(isGasCost));
  const doubt = 'The file does not set apart the charges that it is levied on. Give each a row of its own.';
  return charges.length === 0 || isMixed ? { doubt } : { charges };
}

/**
 * Parts one class's prices on one day into rules and rates. `everyDay` has the class's labels of all days, so that a
 * percentage is levied on a charge that starts later too.
 */
export function takeRules(prices: Price[], everyDay: Price[], notes: string[]): { rules: Rule[]; rates: Price[] } {
  const isMinimum = (price: Price): boolean => /\bminimum\b/i.test(title(price)) && !price.hasIds;
  const isRate = (price: Price): boolean => price.per !== 'percent' && !price.isElsewhere && !isMinimum(price);
  const [rules, rates]: [Rule[], Price[]] = [[], prices.filter(isRate)];
  const others = groupBy(
    prices.filter((it) => !isRate(it)),
    ({ charge, when = {}, months = [] }) => canonicalJson([charge, when, months]),
  );
  for (const alike of others.values()) {
    const price = alike.find(({ doubt }) => doubt) ?? (alike as [Price])[0];
    const { code, charge: id, when, months, terms, place, figure = UNKNOWN } = price;
    const [rule, name] = [{ code, when, months, terms, place }, toName(title(price))];
    if (price.isElsewhere) {
      // A file has one cost of gas, whatever its sentences call it.
      const isPriced = (it: Price): boolean =>
        it.charge === id.replace(/-charge$/, '') || (isGasCost(price) && isGasCost(it) && !isFixed(it.per));
      const isNamed = (it: Rule): boolean =>
        isGasCost(price) && it.rule === 'surcharge' && guessRole(it.id ?? '') === 'gas-cost';
      if (rates.some(isPriced) || rules.some(isNamed)) continue;
      rules.push({ ...rule, rule: 'surcharge', id, with: { name, percent: UNKNOWN } });
      notes.push(`${name} is named but not priced, so bills will warn that they come before it.`);
      continue;
    }
    const { charges, doubt } = price.per === 'percent' ? leviedOn(price, everyDay.filter(isRate)) : {};
    const isSingle = alike.every((it) => it.figure === price.figure && !namesBlock(it)) && figure !== UNKNOWN;
    const isBillable = price.per === 'percent' || price.per === 'month';
    const misfit = isBillable
      ? !isSingle && 'It has no one figure for all usage.'
      : 'Only a minimum for a month is drafted.';
    const checked = doubted(price, doubt ?? misfit);
    if (checked.doubt) rates.push({ ...checked, per: 'month', isPart: false });
    else if (price.per === 'month') rules.push({ ...rule, rule: 'minimum', with: { amount: figure } });
    else {
      rules.push({ ...rule, rule: 'surcharge', id, with: { name, percent: figure, charges } });
      notes.push(`${quoted(name)} is taken as a percentage of ${charges?.join(', ') ?? 'all the charges'}.`);
    }
  }
  const { code, terms, place } = rates.find(({ months, isByClosingRead }) => months && isByClosingRead) ?? {};
  if (code && terms && place) rules.push({ code, terms, place, rule: 'billing', with: { 'rates-by': 'closing-read' } });
  if (rates.some(({ per, terms: { sheet } }) => per !== 'percent' && isDemand(per) && !sheet))
    notes.push('How demand is measured, as by a ratchet, is a rule and is not drafted.');
  return { rules, rates };
}
