import { addDays, LAST_DAY } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { Exact, exactSum, type Figure } from '../../../../events/values/figure';
import { mention, say, the } from '../../../../events/values/wording';
import { chargeOn, everyPart } from '../../../../projections/timeline/charges';
import type { Allocated, AllocatedTerm, Allocation } from '../allocation-report';
import { grossUp } from '../amounts';
import type { AllocatedRate } from '../spread';
import { type InterestTerms, payDown } from '../term';
import { boundsKey, totalTherms } from '../volumes';
import type { Weights } from '../weights';
import { proposeAccount } from './allocated-account';
import { creditRules } from './bill-credit';
import { byMonth, type Recovery, setRates, yearlyAmount } from './recovery';
import { interimFilings, type ProposedRule, renewMarginRules } from './rules';
import { newSetting, takingRate } from './settings';
import type { AllocatedRenewal } from './terms';
import { type Proposal, tryProposal } from './write';

/** A change sets a component and never adds to it, and its list of rates means nothing under other blocks. */
function checkCanSet({ tariff, year, effective, terms }: AllocatedRenewal, weights: readonly Weights[]): void {
  const replaced = weights.flatMap(({ code, carrier }) => {
    const then = chargeOn(tariff, code, carrier.charge, effective, {});
    const reshaped = say`Class ${code} has other blocks on ${the.day(effective)}. Allocate on that day instead.`;
    if (then && boundsKey(then) !== boundsKey(carrier)) throw badField('effective', reshaped);
    return everyPart(then).some((it) => it.component === terms.component) ? code : [];
  });
  if (replaced.length === 0) return;
  const name = the.component(terms.component);
  const refusal = say`${name} is a margin or gas cost in force, and the new rates would replace it, not add to it. Name a new component.`;
  if (tariff.component(terms.component).role !== 'adjustment') throw badField('component', refusal);
  const message = say`The new rates take the place of ${name} as it stands on ${the.day(effective)}, for class ${replaced.join(', ')}.`;
  year.evidence.warn('replaces', message);
}

function planRecovery(renewal: AllocatedRenewal, weights: readonly Weights[]): Recovery {
  const { kind, terms, effective, until, year } = renewal;
  const own = weights.flatMap(({ code, carrier: charge }) => {
    const held = renewal.own.filter((setting) => setting.code === code);
    return held.length > 0 ? held : newSetting({ code, component: terms.component, charge, kind, sheet: terms.sheet });
  });
  return { own, priced: takingRate(own, true), weights, usage: year.usage, from: effective, to: until };
}

/** A new margin adds to the one in force, and the rules that state a margin follow it for as long as it lasts. */
function marginRules(renewal: AllocatedRenewal, rates: readonly AllocatedRate[]): ProposedRule[] {
  const { until } = renewal.terms;
  const [interim] = interimFilings(renewal.tariff, {});
  if (interim !== undefined) {
    const message = say`These rates would be added to the interim rates of ${interim}. For final rates that replace those, use ${the.command('rate-case')}.`;
    throw badField('kind', message);
  }
  const averageRate = (code: string): Exact => {
    const own = rates.filter((it) => it.class === code && it.therms !== '0');
    return exactSum(own.map(({ therms, rate }) => new Exact(therms).times(rate))).div(own[0] ? totalTherms(own) : 1);
  };
  return renewMarginRules(renewal, averageRate).flatMap(({ change, before }) => {
    const lapsed = until && { ...change, effective: addDays(until, 1), with: { ...change.with, margin: before } };
    return lapsed && (change.until ?? LAST_DAY) > until ? [change, lapsed] : change;
  });
}

/** Sets the component's rates, with the rules that follow a margin, and defines the component if it is new. */
function proposeRates(
  renewal: AllocatedRenewal,
  recovery: Recovery,
  rates: readonly AllocatedRate[],
  opensAccount: boolean,
): Proposal['components'] {
  const { tariff, terms, kind, title, isTemporary } = renewal;
  const { component, sheet } = terms;
  setRates(renewal, recovery, rates, (was) => {
    // A part of another rate that has no end runs on with the account that it carries.
    const runsOn = !isTemporary || (!opensAccount && was.within !== undefined && was.until === undefined);
    const own = was.kind === 'general-rate-case' ? kind : was.kind;
    return { kind: terms.kind ?? own, sheet, until: runsOn ? terms.until : renewal.until };
  });
  renewal.sumParents();
  const isNew = !tariff.book.catalog.components.has(component);
  const role = isNew && !isTemporary ? 'margin' : tariff.component(component).role;
  if (!isTemporary && role === 'margin') renewal.rules.push(...marginRules(renewal, rates));
  return isNew ? { [component]: { name: title, role } } : undefined;
}

function payOff(recovery: Recovery, interest: InterestTerms, allocated: Allocated): AllocatedTerm {
  const { amount, revenueSensitive, classes } = allocated;
  const revenue = byMonth(recovery, ({ code }) => new Exact(classes.find((it) => it.class === code)?.collected ?? 0));
  const payments = revenue.map((month) => month.div(grossUp('1', revenueSensitive)));
  const { months, ...totals } = payDown(amount, interest, payments);
  return { until: recovery.to, ...totals };
}

/**
 * The allocation as a proposed filing: a credit on one bill, a margin, or temporary rates with their account.
 * `allocateYearly` gives the rates that collect so many dollars a year.
 */
export function proposeAllocation(
  renewal: AllocatedRenewal,
  weights: readonly Weights[],
  { amount, percent }: { amount: Exact; percent: Figure },
  allocateYearly: (dollars: Exact) => Allocated,
): Allocated & Pick<Allocation, 'term' | 'proposal'> {
  const { tariff, year, terms, kind, title, issued, effective, rules, isTemporary } = renewal;
  const { filing, sheet, revision } = terms;
  const isCredit = kind === 'bill-credit';
  year.refusePartialWeights();
  if (!isCredit) checkCanSet(renewal, weights);
  const codes = weights.map(({ code }) => code);
  const opened = isTemporary ? proposeAccount(renewal, codes, amount, percent) : undefined;
  if (terms.interest !== undefined && !opened)
    throw badField('interest', say`${mention('interest')} goes only with temporary rates that open an account.`);

  // Rates that only go on with a running account collect the amount each year.
  const interest = opened ?? (isTemporary && terms.until ? {} : undefined);
  const recovery = planRecovery(renewal, weights);
  const allocated = allocateYearly(interest ? yearlyAmount(recovery, amount, interest) : amount);
  const { on, method, grossedUp, rates } = allocated;
  if (isCredit) rules.push(...creditRules(rates, renewal));
  const components = isCredit ? undefined : proposeRates(renewal, recovery, rates, opened !== undefined);

  const leftOut = year.without.length > 0 ? `, without ${year.without.join(', ')}` : '';
  const { text } = tryProposal(tariff, {
    ...{ filing, title, issued, effective, rates: renewal.rates(), rules, revisions: new Map([[sheet, revision]]) },
    comment: `${allocated.amount}, grossed up by ${percent}% to ${grossedUp}, and allocated by ${method} on ${on}${leftOut}.`,
    components,
  });
  return { ...allocated, term: interest ? payOff(recovery, interest, allocated) : null, proposal: text };
}
