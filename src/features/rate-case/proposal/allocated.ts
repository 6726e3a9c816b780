import { type Day, lastDayOfYearFrom } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import type { Figure } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { type Charge, chargeOn } from '../../../../projections/timeline/charges';
import type { Evidence } from '../../../../projections/timeline/evidence';
import type { FilingText } from '../../filings';
import type { AllocatedRate } from '../spread';
import { blockBounds } from '../volumes';
import type { AllocatedAccount } from './allocated-account';
import { creditRules } from './bill-credit';
import { oneOrMany, Renewal, type Renewed } from './renewal';
import { isNothing, isUnknown, newSetting, type Setting } from './settings';
import type { ProposalBasis } from './terms';
import { writeProposal } from './write';

interface Context {
  readonly tariff: Tariff;
  readonly evidence: Evidence;
  /** Each class's charge that takes the new rate. */
  readonly carriers: ReadonlyMap<string, Charge>;
  readonly without: readonly string[];
  /** Only temporary rates have one. */
  readonly account: AllocatedAccount | undefined;
}

interface Allocated {
  readonly on: Day;
  readonly method: string;
  readonly amount: Figure;
  readonly revenueSensitive: Figure;
  readonly grossedUp: Figure;
  readonly rates: readonly AllocatedRate[];
}

/** A change sets a component and never adds to it, and its list of rates means nothing under other blocks. */
function checkCanSet({ tariff, evidence, carriers }: Context, component: string, effective: Day): void {
  const replaced: string[] = [];
  for (const [code, carrier] of carriers) {
    const then = chargeOn(tariff, code, carrier.charge, effective, {});
    if (then && blockBounds(then) !== blockBounds(carrier)) {
      throw badField(
        'effective',
        say`Class ${code} has other blocks on ${the.day(effective)}. Allocate on that day instead.`,
      );
    }
    if ([...(then?.parts ?? []), ...(then?.inner ?? [])].some((it) => it.component === component)) replaced.push(code);
  }
  if (replaced.length === 0) return;
  const message = say`The new rates take the place of ${the.component(component)} as it stands on ${the.day(effective)}, for class ${replaced.join(', ')}.`;
  if (tariff.component(component).role !== 'adjustment')
    throw badField(
      'component',
      say`${the.component(component)} is a margin or gas cost in force, and the new rates would replace it, not add to it. Name a new component.`,
    );
  evidence.warn('replaces', message);
}

function renewedRates(context: Context, rates: readonly AllocatedRate[], basis: ProposalBasis): Renewed[] {
  const { carriers, account } = context;
  const { terms, kind, effective, own } = basis;
  const { component, sheet } = terms;
  checkCanSet(context, component, effective);
  const renewal = new Renewal(basis.all, effective, terms.until ?? lastDayOfYearFrom(effective));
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
        until: runsOn(setting) ? terms.until : basis.until,
      };
      if (!setting.isDefault && (isNothing(setting) || isUnknown(setting)))
        renewal.set(setting, 'kept', setting.value, more);
      else renewal.set(setting, 'priced', value, more);
    }
  }
  renewal.sumParents();
  return renewal.all();
}

/** The allocation as a proposed filing: a credit on one bill, or rates. Temporary rates come with their account. */
export function proposeAllocation(context: Context, allocated: Allocated, basis: ProposalBasis): FilingText {
  const { tariff, evidence, without, account } = context;
  const { on, method, amount, revenueSensitive, grossedUp } = allocated;
  const { kind, title, issued, effective } = basis;
  const { filing, component, sheet, revision } = basis.terms;
  const leftOut = without.length > 0 ? `, without ${without.join(', ')}` : '';
  const comment = `${amount}, grossed up by ${revenueSensitive}% to ${grossedUp}, and allocated by ${method} on ${on}${leftOut}.`;
  const heading = { filing, title, issued, effective, comment, revisions: new Map([[sheet, revision]]) };
  if (kind === 'bill-credit')
    return writeProposal(tariff, { ...heading, rates: [], rules: creditRules(allocated.rates, basis) });
  return writeProposal(tariff, {
    ...heading,
    rates: renewedRates(context, allocated.rates, basis),
    components: tariff.book.catalog.components.has(component)
      ? undefined
      : { [component]: { name: title, role: account ? 'adjustment' : 'margin' } },
    rules: account?.rules(amount, revenueSensitive, evidence) ?? [],
  });
}
