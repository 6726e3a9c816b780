import { CARRIED } from '../../../../events/rules/account';
import { addDays } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { addFigures, Exact, type Figure, toFigure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { grouped } from '../../../../events/values/text';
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
import type { Evidence } from '../../../../projections/timeline/evidence';
import { grossUp } from '../amounts';
import { type InterestTerms, monthlyGrowth } from '../level';
import { monthsLeft, type ProposedRule, renewAccount } from './rules';
import type { ProposalBasis } from './terms';

/** A gross-up that the account does not state, and a rounded amount, may put the rates this far above its balance. */
const LEEWAY = '1.05';

/** The account behind an allocation's temporary rates. */
export class AllocatedAccount {
  /**
   * The accounts into which the classes pay the component, and which still have a balance. The proposal continues them.
   */
  readonly running: readonly DeferralAccount[];
  /**
   * The account that the classes last paid into. If no account is running, the amount opens this one again, or else a
   * new one.
   */
  private readonly earlier: DeferralAccount | undefined;
  readonly interest: InterestTerms;
  /** What the running accounts have left: as last posted, or else by their plans. */
  private readonly left: Figure;

  constructor(
    private readonly basis: ProposalBasis,
    private readonly classes: readonly string[],
  ) {
    const { tariff, effective, terms } = basis;
    const dayBefore = addDays(effective, -1);
    const rollForward = new RollForward(tariff, dayBefore);
    const paidInto = accountsBy(tariff, effective).filter((account) => {
      const days = classes.flatMap(payingDays(tariff, account));
      return account.current.rule.component === terms.component && days.some(({ to }) => to >= dayBefore);
    });
    this.running = paidInto.filter((account) => {
      const { start, change } = account.opened.dated;
      if (start === effective)
        return account.balance !== UNKNOWN && !change.classes?.every((it) => classes.includes(it));
      return plannedOn(account, dayBefore) !== '0.00' || rollForward.roll(account).months.length > 0;
    });
    this.left = addFigures(
      this.running.map((it) => rollForward.roll(it).months.at(-1)?.closing ?? plannedOn(it, dayBefore)),
    );
    [this.earlier] = paidInto;
    const { interest, 'interest-on': base } =
      this.running.length > 0 ? { interest: undefined } : (this.earlier?.current.rule ?? {});
    this.interest = { interest: terms.interest ?? interest, 'interest-on': base };
    if (this.interest.interest === UNKNOWN)
      throw badField('interest', say`The account's rate of interest is unknown. Give ${mention('interest')}.`);
  }

  rules(amount: Figure, revenueSensitive: Figure, evidence: Evidence): ProposedRule[] {
    const { basis, classes, running, earlier } = this;
    const { kind, title, effective, until } = basis;
    const { component, sheet } = basis.terms;
    const factor = toFigure(grossUp('1', revenueSensitive), 10);
    const months = Math.max(1, monthsFrom(effective, until).round().toNumber());
    if (running.length === 0) {
      const terms = { component, balance: amount, yearly: undefined, 'term-months': months, 'gross-up': factor };
      const rule = { name: title, ...earlier?.current.rule, ...terms, ...this.interest, portion: undefined };
      return [{ kind, sheet, rule: 'account', id: earlier?.id ?? this.freeId(), classes, with: rule }];
    }
    this.checkWithinBalance(grossUp(amount, revenueSensitive), months);
    const joining = classes.filter((code) => !running.some(({ current }) => covers(current, code)));
    return running.map((account, at) => {
      const { 'gross-up': own = '1', 'term-months': term } = account.current.rule;
      const differs = new Exact(own).minus(factor).abs().gt('0.0001');
      const also = differs ? ` It keeps its gross-up of ${own}, where these rates have ${factor}.` : '';
      const message = say`Account ${the.id(account.id)} carries its balance on. The amount is taken as a part of it, and is not added to it.${also}`;
      evidence.warn('carried', message);
      const terms = { balance: CARRIED, 'term-months': term && (monthsLeft(account, effective) || months) };
      const renewed = renewAccount(account, terms, { effective, last: until });
      return { ...renewed, classes: renewed.classes && [...renewed.classes, ...(at === 0 ? joining : [])] };
    });
  }

  /** Rates that collect more than a running account holds, or the other way, would never bring it to zero. */
  private checkWithinBalance(revenue: Exact, months: number): void {
    const { running, left, basis } = this;
    const [{ id, current }] = running as [DeferralAccount];
    // An account that tracks a cost goes on growing, by amounts that are not known yet.
    if (left === UNKNOWN || running.some(({ current: { rule } }) => rule.tracks ?? rule.interest === UNKNOWN)) return;
    const amortized = revenue.times(basis.terms.until ? 1 : months / 12).div(current.rule['gross-up'] ?? 1);
    const most = monthlyGrowth(current.rule).pow(months).times(left).times(LEEWAY);
    if (amortized.times(most.minus(amortized)).gte(0)) return;
    const message = say`These rates would amortize ${grouped(toMoney(amortized))} of account ${the.id(id)}, which has ${grouped(left)} left. For a new amount, name a new ${mention('component')}, or post the amount to that account first.`;
    throw badField('amount', message);
  }

  private freeId(): string {
    const { tariff, terms } = this.basis;
    const taken = new Set(accountChanges(tariff.seenAs({ includeProposed: true })).map(({ id }) => id));
    let id = terms.component;
    for (let number = 2; taken.has(id); number += 1) id = `${terms.component}-${number}`;
    return id;
  }
}
