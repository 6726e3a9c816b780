import { type Kind, KINDS } from '../../../../events/filings/kinds';
import { CARRIED } from '../../../../events/rules/account';
import { addDays, type Day, lastDayOfYearFrom } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { Exact, type Figure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { labelled, shownAs } from '../../../../events/values/forms/inputs';
import { count, id, isoDay, label, oneOf, text } from '../../../../events/values/forms/scalars';
import { Optional, Required } from '../../../../events/values/forms/shape';
import { mention, say, the } from '../../../../events/values/wording';
import {
  accountChanges,
  accountsBy,
  covers,
  type DeferralAccount,
  payingDays,
} from '../../../../projections/accounts/accounts';
import { monthsFrom, plannedOn } from '../../../../projections/accounts/plan';
import { RollForward } from '../../../../projections/accounts/roll-forward';
import { measuresOf } from '../../../../projections/catalog/measures';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { type Charge, chargeOn } from '../../../../projections/timeline/charges';
import type { Evidence } from '../../../../projections/timeline/evidence';
import type { FilingText } from '../../filings';
import { type AllocatedRate, grossUp } from '../spread';
import { blockBounds } from '../volumes';
import { renewAccount } from './account-terms';
import { oneOrMany, Renewal } from './renewal';
import {
  isNothing,
  isUnknown,
  newSetting,
  type ProposalDates,
  type Setting,
  settingsAt,
  componentSettings,
} from './settings';
import { checkIsNew, type ProposedRule, writeProposal } from './write';

export class ProposalTerms {
  @Required(labelled('Filing number', label), "The new filing's id.") readonly filing!: string;
  @Required(
    labelled('Component', shownAs('name', id), { hint: 'A new name, or one to renew' }),
    'The component that the rates set.',
  )
  readonly component!: string;
  @Required(shownAs('number', label), 'The sheet that will print them.') readonly sheet!: string;
  @Optional(count(0), 'Its revision. By default, the next.') readonly revision?: number;
  @Optional(text, "The filing's title.") readonly title?: string;
  @Optional(oneOf('a kind', KINDS), "By default the component's own, or else deferral-amortization.")
  readonly kind?: Kind;
  @Optional(isoDay, "The rates' first day. By default, the day of the allocation.") readonly effective?: Day;
  @Optional(isoDay, 'When it is filed. By default today, or its first day if earlier.') readonly issued?: Day;
  @Optional(labelled('Last day', isoDay), 'Their last day. By default a year on, and none for a general rate case.')
  readonly until?: Day;
}

/** A proposal's dates, and the settings in force that it will replace. */
export interface ProposalBasis extends ProposalDates {
  readonly terms: ProposalTerms;
  readonly all: readonly Setting[];
  /** The component's settings on usage. */
  readonly own: readonly Setting[];
}

export function proposalBasis(tariff: Tariff, terms: ProposalTerms, on: Day, today: Day): ProposalBasis {
  const { effective = on, issued = today < effective ? today : effective } = terms;
  const all = settingsAt(tariff, { issued, effective });
  const own = componentSettings(all, terms.component).filter(({ charge }) => charge.per === measuresOf(tariff).unit);
  return { terms, issued, effective, all, own };
}

interface Context {
  readonly tariff: Tariff;
  readonly evidence: Evidence;
  /** Each class's charge that takes the new rate. */
  readonly carriers: ReadonlyMap<string, Charge>;
  readonly without: readonly string[];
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

/** The accounts into which these classes pay the component, and those of them that have a balance still to run. */
function accountsFor(tariff: Tariff, component: string, codes: readonly string[], effective: Day): DeferralAccount[][] {
  const eve = addDays(effective, -1);
  const books = new RollForward(tariff, eve);
  const fed = accountsBy(tariff, effective).filter((account) => {
    const days = codes.flatMap(payingDays(tariff, account));
    return account.current.rule.component === component && days.some(({ to }) => to >= eve);
  });
  const isRunning = (account: DeferralAccount): boolean => {
    const { start, change } = account.opened.dated;
    if (start === effective) return account.balance !== UNKNOWN && !change.classes?.every((it) => codes.includes(it));
    return plannedOn(account, eve) !== '0.00' || books.roll(account).months.length > 0;
  };
  return [fed, fed.filter(isRunning)];
}

/** A balance that is still to run is carried. Otherwise the amount opens an account for these classes alone. */
function accountRules(
  { tariff, evidence, carriers }: Context,
  { amount, revenueSensitive }: Allocated,
  renewal: Renewal,
  {
    kind,
    sheet,
    component,
    title,
    until,
  }: Record<'sheet' | 'component' | 'title', string> & { kind: Kind; until?: Day },
): ProposedRule[] {
  const { effective } = renewal;
  const classes = [...carriers.keys()];
  const [[earlier] = [], running = []] = accountsFor(tariff, component, classes, effective);
  const factor = toFigure(grossUp('1', revenueSensitive), 10);
  const year = until === lastDayOfYearFrom(effective) ? 12 : undefined;
  if (running.length === 0) {
    const taken = new Set(accountChanges(tariff.seenAs({ includeProposed: true })).map((terms) => terms.id));
    let fresh = component;
    for (let number = 2; taken.has(fresh); number += 1) fresh = `${component}-${number}`;
    const terms = { component, balance: amount, yearly: undefined, 'term-months': year, 'gross-up': factor };
    const rule = { name: title, ...earlier?.current.rule, ...terms };
    return [{ kind, sheet, rule: 'account', id: earlier?.id ?? fresh, classes, with: rule }];
  }
  const joining = classes.filter((code) => !running.some(({ current }) => covers(current, code)));
  return running.map((account, at) => {
    const { rule, dated } = account.current;
    const own = rule['gross-up'] ?? '1';
    const differs = new Exact(own).minus(factor).abs().gt('0.0001');
    const also = differs ? ` It keeps its gross-up of ${own}, where these rates have ${factor}.` : '';
    evidence.warn(
      'carried',
      say`Account ${the.id(account.id)} carries its balance on, and the amount is not added to it.${also}`,
    );
    const term = rule['term-months'];
    const left = term && term - monthsFrom(dated.start, addDays(effective, -1)).round().toNumber();
    const terms = { balance: CARRIED, 'term-months': left === undefined || left > 0 ? left : year };
    const renewed = renewAccount(account, terms, renewal, until);
    return { ...renewed, classes: renewed.classes && [...renewed.classes, ...(at === 0 ? joining : [])] };
  });
}

/** The allocation as a proposed filing. A temporary rate comes with its deferral account. */
export function proposeAllocation(context: Context, allocated: Allocated, basis: ProposalBasis): FilingText {
  const { tariff, carriers, without } = context;
  const { on, method, amount, revenueSensitive, grossedUp } = allocated;
  const { terms, issued, effective } = basis;
  const { filing, component, sheet, title = `Rates for ${component}` } = terms;
  const own = basis.own.filter(({ code }) => carriers.has(code));
  const kind = terms.kind ?? own.find((it) => it.kind !== 'general-rate-case')?.kind ?? 'deferral-amortization';
  const isLasting = kind === 'general-rate-case';
  if (terms.until !== undefined && terms.until < effective)
    throw badField('until', say`${mention('until')} (${the.day(terms.until)}) is before ${the.day(effective)}.`);
  checkIsNew(tariff, filing);
  checkCanSet(context, component, effective);

  const renewal = new Renewal(basis.all, effective, terms.until ?? lastDayOfYearFrom(effective));
  const lastDay = ({ until = '', within }: Setting): Day | undefined =>
    terms.until ?? (isLasting || (within !== undefined && until === '') ? undefined : [until, renewal.last].sort()[1]);
  for (const [code, blocks] of groupBy(allocated.rates, (rate) => rate.class)) {
    const value = oneOrMany(blocks.map(({ rate }) => rate));
    const before = own.filter((setting) => setting.code === code);
    const fresh = newSetting({ code, component, charge: carriers.get(code) as Charge, kind, sheet });
    for (const setting of before.length > 0 ? before : [fresh]) {
      const more = {
        kind: terms.kind ?? (setting.kind === 'general-rate-case' ? kind : setting.kind),
        sheet,
        until: lastDay(setting),
      };
      if (!setting.isDefault && (isNothing(setting) || isUnknown(setting)))
        renewal.set(setting, 'kept', setting.value, more);
      else renewal.set(setting, 'priced', value, more);
    }
  }
  renewal.sumParents();
  const rates = renewal.all();
  const until = rates.find((it) => it.component === component)?.until;
  return writeProposal(tariff, {
    ...{ filing, title, issued, effective, rates, revisions: new Map([[sheet, terms.revision]]) },
    comment: `${amount} a year, grossed up by ${revenueSensitive}% to ${grossedUp}, and allocated by ${method} on ${on}${without.length > 0 ? `, without ${without.join(', ')}` : ''}.`,
    components: tariff.book.catalog.components.has(component)
      ? undefined
      : { [component]: { name: title, role: isLasting ? 'margin' : 'adjustment' } },
    rules: isLasting ? [] : accountRules(context, allocated, renewal, { kind, sheet, component, title, until }),
  });
}
