import { figureOfBlock } from '../../../../events/filings/change-values';
import type { Kind } from '../../../../events/filings/kinds';
import { ALL_MONTHS } from '../../../../events/values/calendar';
import { Exact, exactSum, isZero, subtractFigures, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { the } from '../../../../events/values/wording';
import { findClasses } from '../../../../projections/catalog/classes';
import { atPercent, grossUp } from '../amounts';
import { badInput } from '../inputs';
import type { Renewed } from '../proposal/renewal';
import { componentSettings } from '../proposal/settings';
import { thermsByBlock, yearQuantities } from '../volumes';
import type { Method } from '../weights';
import type { Adjustment, EarningsTest, RevenueTax, TrueUp } from './inputs';
import { planRecovery, type Recovery, setRates } from './recovery';
import { checkUnset, defaultGrossUp, derive, noSuch, type Work } from './work';

// Amounts that the PGA works out from the input's terms, and collects within its year. None has an account.

const ADJUSTMENTS = {
  earnings: ['deferral-amortization', 'equal-margin', 'earnings test'],
  'true-up': ['edit-amortization', 'equal-margin', 'true-up'],
  cat: ['cat-deferral', 'equal-revenue', 'tax on the change in revenue'],
} as const satisfies Record<string, [Kind, Method, name: string]>;

type AdjustmentName = keyof typeof ADJUSTMENTS;

function plan(work: Work, of: AdjustmentName, terms: Adjustment): Recovery {
  const { tariff, renewal } = work;
  const [kind, usual] = ADJUSTMENTS[of];
  const { component, sheet, method = usual } = terms;
  if (sheet === undefined && componentSettings(renewal.settings, component).length === 0)
    throw badInput`${noSuch(work, of, component)} A new component needs its ${the.key('sheet')}.`;
  const classes = terms.classes && findClasses(tariff, terms.classes);
  const recovery = planRecovery(work, { component, kind, sheet, method, classes, until: renewal.last });
  checkUnset(work, recovery.own);
  return recovery;
}

function collect(
  work: Work,
  of: AdjustmentName,
  terms: Adjustment,
  amount: Exact,
  recovery = plan(work, of, terms),
): void {
  const { component } = terms;
  const grossedUp = amount.times(terms['gross-up'] ?? defaultGrossUp(work, component) ?? 1);
  const reason = `The ${ADJUSTMENTS[of][2]} gives ${toMoney(amount)}, or ${toMoney(grossedUp)} grossed up.`;
  const rates = setRates(work, recovery, recovery.term.yearlyAmount(grossedUp), { reason });
  derive(work, { component, of, ...rates, amount: toMoney(amount), grossedUp: toMoney(grossedUp) });
}

/** Customers are credited their share of what the equity earned above the threshold. */
export function shareEarnings(work: Work, test: EarningsTest): void {
  const equity = atPercent(test['equity-share'], test['rate-base']);
  const excess = atPercent(Exact.max(0, new Exact(test.earned).minus(test.threshold)), equity);
  collect(work, 'earnings', test, atPercent(test.share, excess).neg());
}

export function trueUp(work: Work, terms: TrueUp): void {
  collect(work, 'true-up', terms, new Exact(terms.actual).minus(terms.forecast));
}

/** What one renewed rate adds to a year's revenue on the forecast. */
function addedRevenue({ volumes: all, usage, forecast }: Work, renewed: Renewed): Exact {
  const { code, component, charge, value, was, months = ALL_MONTHS } = renewed;
  const moves = charge.blocks.map((_, at) =>
    subtractFigures(figureOfBlock(value, at) ?? UNKNOWN, was.isLive ? (figureOfBlock(was.value, at) ?? UNKNOWN) : '0'),
  );
  if (renewed.action === 'kept' || moves.every(isZero)) return new Exact(0);
  const volumes = all.find((each) => each.code === code);
  const priced = new Set(moves).size === 1 ? { ...charge, blocks: charge.blocks.slice(-1) } : charge;
  const quantities =
    volumes && yearQuantities(volumes, priced, priced === charge ? thermsByBlock(volumes, [charge]) : []);
  if (!quantities || moves.includes(UNKNOWN))
    throw badInput`${forecast} cannot price the change in ${the.component(component)} for class ${code}. Give the ${the.key('revenue-change')} under ${the.key('cat')}.`;
  return exactSum(quantities.map((quantity, at) => quantity.times(moves[at] ?? 0))).times(usage.share(code, months));
}

/** The tax on the change in revenue that the rest of the PGA brings about, less a part of the change in gas costs. */
export function taxRevenueChange(work: Work, tax: RevenueTax): void {
  const { tariff, renewal, inputs, evidence } = work;
  const recovery = plan(work, 'cat', tax);
  // The tax's own rate stays as it was while the change is measured.
  for (const setting of recovery.own) if (setting.isLive) renewal.keep(setting);
  renewal.followParents();
  renewal.sumParents();
  const billed = renewal.all().filter(({ isDefault, within }) => isDefault && within === undefined);
  const added = (rates: readonly Renewed[]): Exact => exactSum(rates.map((each) => addedRevenue(work, each)));
  const revenue = new Exact(tax['revenue-change'] ?? added(billed));
  const ofGas = billed.filter(({ component }) => tariff.component(component).role === 'gas-cost');
  const cost = tax['cost-deduction'] && added(ofGas).div(grossUp('1', inputs['revenue-sensitive'] ?? '0'));
  const taxed = cost ? revenue.minus(atPercent(tax['cost-deduction'] ?? '0', cost)) : revenue;
  const less = cost ? `, less ${tax['cost-deduction'] ?? ''}% of a change in gas costs of ${toMoney(cost)}` : '';
  evidence.warn('taxed', `The tax is ${tax.percent}% of a change in revenue of ${toMoney(revenue)}${less}.`);
  collect(work, 'cat', tax, atPercent(tax.percent, taxed), recovery);
}
