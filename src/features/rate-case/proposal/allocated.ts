import { addDays, LAST_DAY, lastDayOfYearFrom } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { Exact } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { type Charge, chargeOn, everyPart } from '../../../../projections/timeline/charges';
import type { FilingText } from '../../filings';
import type { Allocated } from '../allocation-report';
import type { AllocatedRate } from '../spread';
import { boundsKey } from '../volumes';
import { Year } from '../year';
import type { AllocatedAccount } from './allocated-account';
import { creditRules } from './bill-credit';
import { interimFilings, renewMarginRules } from './margin-rules';
import { oneOrMany, Renewal, type Renewed } from './renewal';
import type { ProposedRule } from './rules';
import { isAllZero, isUnknown, newSetting, type Setting } from './settings';
import type { ProposalBasis } from './terms';
import { tryProposal } from './write';

interface Context extends ProposalBasis {
  readonly year: Year;
  /** Each class's charge that takes the new rate. */
  readonly carriers: ReadonlyMap<string, Charge>;
  /** Only temporary rates have one. */
  readonly account: AllocatedAccount | undefined;
}

/** A change sets a component and never adds to it, and its list of rates means nothing under other blocks. */
function checkCanSet({ tariff, year, carriers, effective, terms: { component } }: Context): void {
  const replaced = [...carriers].flatMap(([code, carrier]) => {
    const then = chargeOn(tariff, code, carrier.charge, effective, {});
    if (then && boundsKey(then) !== boundsKey(carrier))
      throw badField(
        'effective',
        say`Class ${code} has other blocks on ${the.day(effective)}. Allocate on that day instead.`,
      );
    return everyPart(then).some((it) => it.component === component) ? code : [];
  });
  if (replaced.length === 0) return;
  const name = the.component(component);
  const refusal = say`${name} is a margin or gas cost in force, and the new rates would replace it, not add to it. Name a new component.`;
  if (tariff.component(component).role !== 'adjustment') throw badField('component', refusal);
  const message = say`The new rates take the place of ${name} as it stands on ${the.day(effective)}, for class ${replaced.join(', ')}.`;
  year.evidence.warn('replaces', message);
}

function renewedRates(context: Context, rates: readonly AllocatedRate[]): Renewed[] {
  const { carriers, account, terms, kind, effective, own } = context;
  const { component, sheet } = terms;
  checkCanSet(context);
  const renewal = new Renewal(context.all, effective, terms.until ?? lastDayOfYearFrom(effective));
  const runsOn = ({ until, within }: Setting): boolean =>
    !account || (account.running.length > 0 && within !== undefined && until === undefined);
  for (const [code, blocks] of groupBy(rates, (rate) => rate.class)) {
    const value = oneOrMany(blocks.map(({ rate }) => rate));
    const before = own.filter((setting) => setting.code === code);
    const fresh = newSetting({ code, component, charge: carriers.get(code) as Charge, kind, sheet });
    for (const setting of before.length > 0 ? before : [fresh]) {
      const more = {
        kind: terms.kind ?? (setting.kind === 'general-rate-case' ? kind : setting.kind),
        sheet,
        until: runsOn(setting) ? terms.until : context.until,
      };
      if (!setting.isDefault && (isAllZero(setting) || isUnknown(setting)))
        renewal.set(setting, 'kept', setting.value, more);
      else renewal.set(setting, 'priced', value, more);
    }
  }
  renewal.sumParents();
  return renewal.all();
}

/** A new margin adds to the one in force, and the rules that state a margin follow it for as long as it lasts. */
function marginRules(
  { tariff, effective, terms: { until } }: Context,
  rates: readonly AllocatedRate[],
): ProposedRule[] {
  const [interim] = interimFilings(tariff);
  if (interim !== undefined) {
    const message = say`These rates would be added to the interim rates of ${interim}. For final rates that replace those, use ${the.command('rate-case')}.`;
    throw badField('kind', message);
  }
  const moves = rates.map(({ class: code, therms, rate }) => ({ code, therms, added: new Exact(therms).times(rate) }));
  return renewMarginRules({ tariff, present: tariff, interim: [], from: effective }, moves).flatMap(
    ({ change, before }) => {
      const lapsed = until && { ...change, effective: addDays(until, 1), with: { ...change.with, margin: before } };
      return lapsed && (change.until ?? LAST_DAY) > until ? [change, lapsed] : change;
    },
  );
}

/** The allocation as a proposed filing: a credit on one bill, or rates. Temporary rates come with their account. */
export function proposeAllocation(context: Context, allocated: Allocated): FilingText {
  const { tariff, year, account, kind, title, issued, effective } = context;
  const { on, method, amount, revenueSensitive, grossedUp, rates } = allocated;
  const { filing, component, sheet, revision } = context.terms;
  const leftOut = year.without.length > 0 ? `, without ${year.without.join(', ')}` : '';
  const comment = `${amount}, grossed up by ${revenueSensitive}% to ${grossedUp}, and allocated by ${method} on ${on}${leftOut}.`;
  const heading = { filing, title, issued, effective, comment, revisions: new Map([[sheet, revision]]) };
  if (kind === 'bill-credit')
    return tryProposal(tariff, { ...heading, rates: [], rules: creditRules(rates, context) }).text;
  const isNew = !tariff.book.catalog.components.has(component);
  const role = isNew ? (account ? 'adjustment' : 'margin') : tariff.component(component).role;
  return tryProposal(tariff, {
    ...heading,
    rates: renewedRates(context, rates),
    components: isNew ? { [component]: { name: title, role } } : undefined,
    rules:
      account?.rules(amount, revenueSensitive, year.evidence) ?? (role === 'margin' ? marginRules(context, rates) : []),
  }).text;
}
