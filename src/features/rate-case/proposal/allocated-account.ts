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
import { grossUp } from '../amounts';
import { type InterestTerms, monthlyGrowth } from '../term';
import { monthsLeft, renewAccount } from './rules';
import type { AllocatedRenewal } from './terms';

/** A gross-up that the account does not state, and a rounded amount, may put the rates this far above its balance. */
const LEEWAY = '1.05';

function freeId({ tariff, terms: { component } }: AllocatedRenewal): string {
  const taken = new Set(accountChanges(tariff.seenAs({ includeProposed: true })).map(({ id }) => id));
  let id = component;
  for (let number = 2; taken.has(id); number += 1) id = `${component}-${number}`;
  return id;
}

/** Rates that collect more than the running accounts hold, or the other way, would never bring them to zero. */
function checkWithinBalance(running: readonly DeferralAccount[], left: Figure, revenue: Exact, months: number): void {
  const [{ id, current }] = running as [DeferralAccount];
  // An account that tracks a cost goes on growing, by amounts that are not known yet.
  if (left === UNKNOWN || running.some(({ current: { rule } }) => rule.tracks ?? rule.interest === UNKNOWN)) return;
  const amortized = revenue.div(current.rule['gross-up'] ?? 1);
  const most = monthlyGrowth(current.rule).pow(months).times(left).times(LEEWAY);
  if (amortized.times(most.minus(amortized)).gte(0)) return;
  const message = say`These rates would amortize ${grouped(toMoney(amortized))} of account ${the.id(id)}, which has ${grouped(left)} left. For a new amount, name a new ${mention('component')}, or post the amount to that account first.`;
  throw badField('amount', message);
}

/**
 * Adds the account behind temporary rates to the proposal. The accounts into which the classes pay the component are
 * carried on if they still have a balance. Otherwise the amount opens one, and the result is the interest that it earns.
 */
export function proposeAccount(
  renewal: AllocatedRenewal,
  classes: readonly string[],
  amount: Exact,
  revenueSensitive: Figure,
): InterestTerms | undefined {
  const { tariff, year, terms, kind, title, effective, until, rules } = renewal;
  const { component, sheet } = terms;
  const dayBefore = addDays(effective, -1);
  const rollForward = new RollForward(tariff, dayBefore);
  const paidInto = accountsBy(tariff, effective).filter((account) => {
    const days = classes.flatMap(payingDays(tariff, account));
    return account.current.rule.component === component && days.some(({ to }) => to >= dayBefore);
  });
  const running = paidInto.filter((account) => {
    const { start, change } = account.opened.dated;
    if (start === effective) return account.balance !== UNKNOWN && !change.classes?.every((it) => classes.includes(it));
    return plannedOn(account, dayBefore) !== '0.00' || rollForward.roll(account).months.length > 0;
  });
  const factor = toFigure(grossUp('1', revenueSensitive), 10);
  const months = Math.max(1, monthsFrom(effective, until).round().toNumber());

  if (running.length === 0) {
    const { id = freeId(renewal), current } = paidInto[0] ?? {};
    const { interest = current?.rule.interest } = terms;
    if (interest === UNKNOWN)
      throw badField('interest', say`The account's rate of interest is unknown. Give ${mention('interest')}.`);
    const plan = { component, balance: toMoney(amount), yearly: undefined, 'term-months': months, 'gross-up': factor };
    const rule = { name: title, ...current?.rule, ...plan, interest, portion: undefined };
    rules.push({ kind, sheet, rule: 'account', id, classes, with: rule });
    return rule;
  }

  const left = running.map((it) => rollForward.roll(it).months.at(-1)?.closing ?? plannedOn(it, dayBefore));
  const revenue = grossUp(toMoney(amount), revenueSensitive).times(terms.until ? 1 : months / 12);
  checkWithinBalance(running, addFigures(left), revenue, months);
  const joining = classes.filter((code) => !running.some(({ current }) => covers(current, code)));
  for (const [at, account] of running.entries()) {
    const { 'gross-up': own = '1', 'term-months': term } = account.current.rule;
    const differs = new Exact(own).minus(factor).abs().gt('0.0001');
    const also = differs ? ` It keeps its gross-up of ${own}, where these rates have ${factor}.` : '';
    const message = say`Account ${the.id(account.id)} carries its balance on. The amount is taken as a part of it, and is not added to it.${also}`;
    year.evidence.warn('carried', message);
    const carried = { balance: CARRIED, 'term-months': term && (monthsLeft(account, effective) || months) };
    rules.push(renewAccount(account, carried, at === 0 ? joining : [], { effective, last: until }));
  }
  return undefined;
}
