import type { Day } from '../../../../events/values/calendar';
import { RatebookError } from '../../../../events/values/error';
import { Exact, exactSum, type Figure, subtractFigures, toMoney } from '../../../../events/values/figure';
import { say, the, type Words } from '../../../../events/values/wording';
import { accountsBy, type DeferralAccount, netOfGrossUp } from '../../../../projections/accounts/accounts';
import { type AccountMonth, RollForward } from '../../../../projections/accounts/roll-forward';
import type { Tariff } from '../../../../projections/tariff';
import { sumMoney } from '../amounts';
import { monthlyGrowth } from '../level';
import type { Amortizing } from './amortize';
import type { Work } from './work';

/** An account over its new term, at the proposed rates on the forecast. */
export interface AccountProof {
  readonly account: string;
  readonly until: Day;
  readonly opening: Figure;
  readonly collected: Figure;
  readonly interest: Figure;
  readonly closing: Figure;
  /** The part of the balance that is not amortized, with its interest. */
  readonly carried: Figure;
  /** `closing` less `carried`. */
  readonly leftOver: Figure;
  /** The most that rounding the rates, and each month's cents, can leave. */
  readonly rounding: Figure;
  readonly months: readonly AccountMonth[];
}

function mostRounding({ inputs }: Work, { recovery: { term }, rule }: Amortizing): Exact {
  const halfOfLastDecimal = new Exact(10).pow(-inputs.decimals).div(2);
  const ofRates = term.byMonth(({ blocks }) => exactSum(blocks.map(({ therms }) => therms)).times(halfOfLastDecimal));
  const ofLines = new Exact('0.005').times(term.weights.flatMap(({ blocks }) => blocks).length);
  const toAccount = netOfGrossUp(new Exact(1), rule).abs();
  const ofAccount = '0.01';
  return ofRates.reduce(
    (most, month) => most.plus(month.plus(ofLines).times(toAccount)).plus(ofAccount).times(monthlyGrowth(rule)),
    new Exact(ofAccount),
  );
}

/** Works the account forward as `accounts` will, in the book as it would be with the proposal. */
export function proveAccount(work: Work, proposed: Tariff, amortizing: Amortizing): AccountProof {
  const { balance, part, rule } = amortizing;
  const [{ id }, { days }] = [amortizing.account, amortizing.recovery.term];
  const unproved = (why: Words): RatebookError =>
    new RatebookError('unproved', say`The new rates do not settle ${the.id(id)}, so no proposal is written: ${why}.`);
  const account = accountsBy(proposed, days.from).find((each) => each.id === id) as DeferralAccount;
  const { months, stop } = new RollForward(proposed, days.to).project(account, balance, days, work.usage.byBlock);
  if (stop) throw unproved(say`in ${the.month(stop.month)}, ${stop.reason}`);
  const closing = months.at(-1)?.closing ?? balance;
  const carried = toMoney(new Exact(balance).minus(part).times(monthlyGrowth(rule).pow(months.length)));
  const [leftOver, rounding] = [subtractFigures(closing, carried), toMoney(mostRounding(work, amortizing))];
  if (new Exact(leftOver).abs().gt(rounding))
    throw unproved(
      say`they leave ${leftOver} on ${the.day(days.to)}, and rounding explains only ${rounding}. Look for a filing that sets ${the.component(rule.component)} within the term, or another balance that cancels this one`,
    );
  const totals = { collected: sumMoney(months, 'collected'), interest: sumMoney(months, 'interest') };
  return { account: id, until: days.to, opening: balance, ...totals, closing, carried, leftOver, rounding, months };
}
