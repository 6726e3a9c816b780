import { ALL_MONTHS } from '../../../../events/values/calendar';
import { Exact, exactSum, isZero, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { the } from '../../../../events/values/wording';
import { findClasses } from '../../../../projections/catalog/classes';
import { atPercent, grossUp } from '../amounts';
import { badInput } from '../inputs';
import { type Recovery, yearlyAmount } from '../proposal/recovery';
import { blockMove, type Renewed } from '../proposal/renewal';
import { thermsByBlock, yearQuantities } from '../volumes';
import type { PgaBuilder } from './builder';
import type { Adjustment, EarningsTest, RevenueTax } from './inputs';
import { planRecovery, recover } from './recovery';

// Amounts that the PGA works out from the input's terms, and collects within its year. None has an account.

const ADJUSTMENTS = {
  earnings: { kind: 'deferral-amortization', usual: 'equal-margin', name: 'earnings test' },
  'true-up': { kind: 'edit-amortization', usual: 'equal-margin', name: 'true-up' },
  cat: { kind: 'cat-deferral', usual: 'equal-revenue', name: 'tax on the change in revenue' },
} as const;

/** `workOut` gives the amount, once it is known which rates will collect it. */
export function collect(
  pga: PgaBuilder,
  of: keyof typeof ADJUSTMENTS,
  terms: Adjustment,
  workOut: (recovery: Recovery) => Exact,
): void {
  const { kind, usual, name } = ADJUSTMENTS[of];
  const { component, sheet, method = usual } = terms;
  if (sheet === undefined && pga.component(component).length === 0)
    throw badInput`${pga.noSuch(of, component)} A new component needs its ${the.key('sheet')}.`;
  const classes = terms.classes && findClasses(pga.tariff, terms.classes);
  const recovery = planRecovery(pga, { component, kind, sheet, method, classes, until: pga.last });
  pga.checkUnset(recovery.own);
  const amount = workOut(recovery);
  const grossedUp = amount.times(terms['gross-up'] ?? pga.defaultGrossUp(component) ?? 1);
  const reason = `The ${name} gives ${toMoney(amount)}, or ${toMoney(grossedUp)} grossed up.`;
  const rates = recover(pga, recovery, yearlyAmount(recovery, grossedUp), { reason });
  pga.derive({ component, of, ...rates, amount: toMoney(amount), grossedUp: toMoney(grossedUp) });
}

/** Customers are credited their share of what the equity earned above the threshold. */
export function sharedEarnings(test: EarningsTest): Exact {
  const equity = atPercent(test['equity-share'], test['rate-base']);
  const excess = atPercent(Exact.max(0, new Exact(test.earned).minus(test.threshold)), equity);
  return atPercent(test.share, excess).neg();
}

/** What one renewed rate adds to a year's revenue on the forecast. */
function addedRevenue({ year, forecast }: PgaBuilder, renewed: Renewed): Exact {
  const { code, component, charge, months = ALL_MONTHS } = renewed;
  const moves = charge.blocks.map((_, at) => blockMove(renewed, at));
  if (moves.every(isZero)) return new Exact(0);
  const volumes = year.classes.find((each) => each.code === code);
  const priced = new Set(moves).size === 1 ? { ...charge, blocks: charge.blocks.slice(-1) } : charge;
  const quantities =
    volumes && yearQuantities(volumes, priced, priced === charge ? thermsByBlock(volumes, [charge]) : []);
  if (!quantities || moves.includes(UNKNOWN))
    throw badInput`${forecast.name} cannot price the change in ${the.component(component)} for class ${code}. Give the ${the.key('revenue-change')} under ${the.key('cat')}.`;
  const added = exactSum(quantities.map((quantity, at) => quantity.times(moves[at] ?? 0)));
  return added.times(year.usage.share(code, months));
}

/** The tax on the change in revenue that the rest of the PGA brings about, less a part of the change in gas costs. */
export function taxOnChange(pga: PgaBuilder, tax: RevenueTax, { own }: Recovery): Exact {
  const { percent, 'cost-deduction': deduction = '' } = tax;
  // The tax's own rate stays as it was while the change is measured.
  for (const setting of own) if (setting.isLive) pga.keep(setting);
  pga.followParents();
  pga.sumParents();
  const billed = pga.rates().filter(({ isDefault, within }) => isDefault && within === undefined);
  const added = (rates: readonly Renewed[]): Exact => exactSum(rates.map((each) => addedRevenue(pga, each)));
  const revenue = new Exact(tax['revenue-change'] ?? added(billed));
  const ofGas = billed.filter(({ component }) => pga.tariff.component(component).role === 'gas-cost');
  const cost = deduction && added(ofGas).div(grossUp('1', pga.inputs['revenue-sensitive'] ?? '0'));
  const less = cost && `, less ${deduction}% of a change in gas costs of ${toMoney(cost)}`;
  pga.warn('taxed', `The tax is ${percent}% of a change in revenue of ${toMoney(revenue)}${less}.`);
  return atPercent(percent, cost ? revenue.minus(atPercent(deduction, cost)) : revenue);
}
