import { isDemand } from '../../../../events/filings/kinds';
import { quoted } from '../../../../events/values/error';
import { UNKNOWN } from '../../../../events/values/figure';
import { type Group, groupAlike } from '../alike';
import { guessRole, toName } from '../labels/names';
import { isFixed } from '../labels/units';
import { type Price, title } from '../price';
import type { Body } from './body';

const isGasCost = (price: Price): boolean => guessRole(price.part ?? price.name) === 'gas-cost';
const isRate = (price: Price): boolean =>
  price.per !== 'percent' && !price.isElsewhere && (price.hasIds === true || !/\bminimum\b/i.test(title(price)));

/** The charges that a percentage is levied on, where its name says that it is on the gas or on the delivery alone. */
function leviedOn(percentage: Price, labels: readonly Price[]): string[] | undefined {
  const onDelivery = /\b(?:delivery|distribution|transportation|non-?commodity)\b/i.test(title(percentage));
  if (guessRole(title(percentage)) !== 'gas-cost' && !onDelivery) return undefined;
  const parts = labels.filter((it) => isRate(it) && !it.isTotal);
  const charges = groupAlike(parts, 'charge');
  if (charges.some((its) => its.some(isGasCost) && !its.every(isGasCost))) return [];
  return charges.flatMap(([first]) => (isGasCost(first) === onDelivery ? [] : first.charge));
}

/** Why a percentage or a minimum cannot be a rule. */
function whyNoRule(alike: Group<Price>, charges: readonly string[] | undefined): string | undefined {
  const [{ per, figure = UNKNOWN }] = alike;
  if (charges?.length === 0)
    return 'The file does not set apart the charges that it is levied on. Give each a row of its own.';
  if (per !== 'percent' && per !== 'month') return 'Only a minimum for a month is drafted.';
  const isSingle = figure !== UNKNOWN && alike.every((it) => it.figure === figure && !it.block);
  return isSingle ? undefined : 'It has no one figure for all usage.';
}

/**
 * Adds the rules among one class's prices to the body, and gives the rest, which are rates. `labels` are the class's on
 * all days, so that a percentage is levied on a charge that starts later too.
 */
export function takeRules(prices: readonly Price[], labels: readonly Price[], { rules, notes }: Body): Price[] {
  const rates = prices.filter(isRate);
  const others = prices.filter((it) => !isRate(it));
  for (const alike of groupAlike(others, 'charge', 'when', 'months')) {
    const price = alike.find(({ doubt }) => doubt) ?? alike[0];
    const { code, charge: id, when, months, per, figure = UNKNOWN } = price;
    const name = toName(title(price));
    if (price.isElsewhere) {
      // A file has one cost of gas, whatever its sentences call it.
      const isNamed = rules.some((it) => it.price.code === code && guessRole(it.rule.id ?? '') === 'gas-cost');
      const hasGasCost = isNamed || rates.some((it) => isGasCost(it) && !isFixed(it.per));
      if ((isGasCost(price) && hasGasCost) || rates.some((it) => it.charge === id.replace(/-charge$/, ''))) continue;
      rules.push({ price, rule: { rule: 'surcharge', id, when, months, with: { name, percent: UNKNOWN } } });
      notes.push(`${name} is named but not priced, so bills will warn that they come before it.`);
      continue;
    }
    const charges = per === 'percent' ? leviedOn(price, labels) : undefined;
    const doubt = price.doubt ?? whyNoRule(alike, charges);
    if (doubt) rates.push({ ...price, doubt, per: 'month', isPart: false });
    else if (per === 'month') rules.push({ price, rule: { rule: 'minimum', when, months, with: { amount: figure } } });
    else {
      rules.push({ price, rule: { rule: 'surcharge', id, when, months, with: { name, percent: figure, charges } } });
      notes.push(`${quoted(name)} is taken as a percentage of ${charges?.join(', ') ?? 'all the charges'}.`);
    }
  }
  const price = rates.find(({ months, isByClosingRead }) => months && isByClosingRead);
  if (price) rules.push({ price, rule: { rule: 'billing', with: { 'rates-by': 'closing-read' } } });
  if (rates.some(({ per, terms: { sheet } }) => per !== 'percent' && isDemand(per) && !sheet))
    notes.push('How demand is measured, as by a ratchet, is a rule and is not drafted.');
  return rates;
}
