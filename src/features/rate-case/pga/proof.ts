import { RatebookError } from '../../../../events/values/error';
import { Exact, subtractFigures, toMoney } from '../../../../events/values/figure';
import { say, the, type Words } from '../../../../events/values/wording';
import { accountsBy, type DeferralAccount, netOfGrossUp } from '../../../../projections/accounts/accounts';
import { RollForward } from '../../../../projections/accounts/roll-forward';
import type { Tariff } from '../../../../projections/tariff';
import { sumMoney } from '../amounts';
import { byMonth } from '../proposal/recovery';
import { monthlyGrowth } from '../term';
import { totalTherms } from '../volumes';
import type { Amortizing } from './amortize';
import type { AccountProof } from './report';

function mostRounding({ recovery, rule }: Amortizing, decimals: number): Exact {
  const halfOfLastDecimal = new Exact(10).pow(-decimals).div(2);
  const ofRates = byMonth(recovery, ({ blocks }) => totalTherms(blocks).times(halfOfLastDecimal));
  const ofLines = new Exact('0.005').times(recovery.weights.flatMap(({ blocks }) => blocks).length);
  const toAccount = netOfGrossUp(new Exact(1), rule).abs();
  const ofAccount = '0.01';
  return ofRates.reduce(
    (most, month) => most.plus(month.plus(ofLines).times(toAccount)).plus(ofAccount).times(monthlyGrowth(rule)),
    new Exact(ofAccount),
  );
}

/** Works the account forward as `accounts` will, in the book as it would be with the proposal. */
export function proveAccount(proposed: Tariff, amortizing: Amortizing, decimals: number): AccountProof {
  const { account: opened, balance, part, rule, recovery } = amortizing;
  const [{ id }, { from, to, usage }] = [opened, recovery];
  const unproved = (why: Words): RatebookError =>
    new RatebookError('unproved', say`The new rates do not settle ${the.id(id)}, so no proposal is written: ${why}.`);
  const account = accountsBy(proposed, from).find((each) => each.id === id) as DeferralAccount;
  const { months, stop } = new RollForward(proposed, to).project(account, balance, { from, to }, usage.byBlock);
  if (stop) throw unproved(say`in ${the.month(stop.month)}, ${stop.reason}`);
  const closing = months.at(-1)?.closing ?? balance;
  const carried = toMoney(new Exact(balance).minus(part).times(monthlyGrowth(rule).pow(months.length)));
  const [leftOver, rounding] = [subtractFigures(closing, carried), toMoney(mostRounding(amortizing, decimals))];
  const why = say`they leave ${leftOver} on ${the.day(to)}, and rounding explains only ${rounding}. Look for a filing that sets ${the.component(rule.component)} within the term, or another balance that cancels this one`;
  if (new Exact(leftOver).abs().gt(rounding)) throw unproved(why);
  const totals = { collected: sumMoney(months, 'collected'), interest: sumMoney(months, 'interest') };
  return { account: id, until: to, opening: balance, ...totals, closing, carried, leftOver, rounding, months };
}
