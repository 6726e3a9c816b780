import type { AccountRule } from '../../../../events/rules/account';
import { addDays } from '../../../../events/values/calendar';
import { Exact, exactSum, type Figure, toFigure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { accountsBy, type DeferralAccount, findAccount } from '../../../../projections/accounts/accounts';
import { RollForward } from '../../../../projections/accounts/roll-forward';
import { findClasses } from '../../../../projections/catalog/classes';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { atPercent } from '../amounts';
import { badInput } from '../inputs';
import { perDollar, type Recovery, yearlyAmount } from '../proposal/recovery';
import { monthsLeft, renewAccount } from '../proposal/rules';
import { classCodes } from '../proposal/settings';
import { lastDayOfTerm } from '../term';
import { MONTHS_A_YEAR } from '../volumes';
import { type Balance, openingBalance } from './balance';
import type { PgaBuilder } from './builder';
import type { Amortized } from './inputs';
import { planRecovery, recover } from './recovery';

/** How much of an account's balance the new rates are to pay off, and how. */
export interface Amortizing extends Balance {
  readonly account: DeferralAccount;
  /** The account's terms from the new rates' first day. */
  readonly rule: AccountRule;
  readonly months: number;
  readonly recovery: Recovery;
  /** Accounts with the same key share one rate. */
  readonly key: string;
  /** The dollars of the balance that are amortized. The rest is carried. */
  readonly part: Exact;
}

function namedAccount({ tariff, effective }: PgaBuilder, typed: string): DeferralAccount {
  const open = accountsBy(tariff, effective);
  const ids = open.map((account) => account.id);
  const id = findAccount(ids, typed, tariff.book.id);
  const [account, twin] = open.filter((each) => each.id === id) as [DeferralAccount, DeferralAccount?];
  if (twin) throw badInput`Several accounts have the id ${id}. Correct their filings, so that each has its own.`;
  return account;
}

/** The term is by default what is left of the account's own term, or a year if nothing is left. */
function termInMonths({ effective }: PgaBuilder, account: DeferralAccount, years?: Figure): number {
  if (years === undefined) return monthsLeft(account, effective) || MONTHS_A_YEAR;
  const months = new Exact(years).times(MONTHS_A_YEAR).round().toNumber();
  if (months < 1 || months > 1200)
    throw badInput`Account ${the.id(account.id)} must be amortized over 1 month to 100 years.`;
  return months;
}

function partOfBalance({ account, amount, percent }: Amortized, balance: Exact): Exact {
  if (amount === undefined) return atPercent(percent ?? '100', balance);
  const part = new Exact(amount);
  if (part.times(balance).gte(0) && part.abs().lte(balance.abs())) return part;
  throw badInput`The ${the.key('amount')} of ${the.id(account)} must be between 0 and its balance of ${toMoney(balance)}.`;
}

function plan(pga: PgaBuilder, rollForward: RollForward, entry: Amortized): Amortizing {
  const account = namedAccount(pga, entry.account);
  const { rule: present, dated } = account.current;
  const { method = 'equal-cent', interest = present.interest } = entry;
  if (interest === UNKNOWN)
    throw badInput`The rate of interest of ${the.id(account.id)} is unknown. Give its ${the.key('interest')}.`;
  const months = termInMonths(pga, account, entry.years);
  const until = months === MONTHS_A_YEAR ? pga.last : lastDayOfTerm(pga.effective, months);
  const { component, tracks: beside } = present;
  const classes = entry.classes ? findClasses(pga.tariff, entry.classes) : dated.change.classes;
  const { kind, sheet } = dated.change;
  const recovery = planRecovery(pga, { component, kind, sheet: sheet?.number, method, classes, beside, until });

  const opening = openingBalance(pga, rollForward, account, entry.balance);
  const balance = new Exact(opening.balance);
  // An account that plans so many dollars a year, and no term, keeps that pace while more than a year's is left.
  const isFree = (entry.years ?? entry.amount ?? entry.percent ?? present['term-months']) === undefined;
  const yearly = isFree && balance.abs().gt(new Exact(present.yearly ?? Infinity).abs()) ? present.yearly : undefined;
  const part = yearly === undefined ? partOfBalance(entry, balance) : new Exact(yearly).abs().times(balance.s);
  const rule = {
    ...present,
    ...{ balance: opening.stated, yearly, 'term-months': yearly === undefined ? months : undefined, interest },
    'gross-up': present['gross-up'] ?? pga.defaultGrossUp(account.id),
  };
  const key = JSON.stringify([component, classCodes(recovery.priced).sort(), method, until, yearly === undefined]);
  return { ...opening, account, rule, months, recovery, key, part };
}

/** What the account's part adds to the rates in a year, with its interest and gross-up. */
function yearlyRevenue({ recovery, part, rule }: Amortizing): Exact {
  return yearlyAmount(recovery, part, rule).times(rule['gross-up'] ?? 1);
}

/** Scales all the amortizations down by one factor, if their net amount in a year is above the limit. */
function withinLimit(pga: PgaBuilder, all: readonly Amortizing[]): readonly Amortizing[] {
  const { limit } = pga.inputs;
  if (!limit) return all;
  const firstYear = (it: Amortizing): Exact =>
    yearlyRevenue(it).times(it.months > MONTHS_A_YEAR ? 1 : exactSum(perDollar(it.recovery)));
  const [net, most] = [exactSum(all.map(firstYear)).abs(), atPercent(limit.percent, limit.revenue)];
  if (net.lte(most)) return all;
  const message = `The amortizations come to ${toMoney(net)} a year, and are scaled to the limit of ${toMoney(most)}.`;
  pga.warn('limited', message);
  return all.map((it) => ({ ...it, part: it.part.times(most).div(net) }));
}

/** Accounts that share a rate each take the portion of it that their own balance needs. */
function setSharedRate(pga: PgaBuilder, sharing: readonly Amortizing[]): Amortizing[] {
  const [{ recovery, rule: first }] = sharing as [Amortizing];
  pga.checkUnset(recovery.own, say` Balances share a rate only if they have the same classes, method and term.`);
  const total = exactSum(sharing.map(yearlyRevenue));
  const rates = recover(pga, recovery, total, { runsOn: first.yearly !== undefined });
  return sharing.map((it) => {
    const { account, balance, posted, through, months } = it;
    const yearly = yearlyRevenue(it);
    const portion = sharing.length > 1 && !total.isZero() ? toFigure(yearly.times(100).div(total), 12) : undefined;
    const rule = { ...it.rule, portion };
    pga.rules.push(renewAccount(account, rule, rates.classes, pga, recovery.to));
    pga.derive({
      ...{ component: rule.component, of: account.id, ...rates, balance, posted, through },
      years: new Exact(months).div(MONTHS_A_YEAR).toDecimalPlaces(2).toFixed(),
      ...{ amount: toMoney(yearly.div(rule['gross-up'] ?? 1)), grossedUp: toMoney(yearly) },
    });
    return { ...it, rule };
  });
}

export function amortize(pga: PgaBuilder): Amortizing[] {
  const rollForward = new RollForward(pga.tariff, addDays(pga.effective, -1), pga.year.evidence);
  const all = pga.inputs.amortize.map((entry) => plan(pga, rollForward, entry));
  const twice = all.find((it, at) => all.findIndex(({ account }) => account.id === it.account.id) < at);
  if (twice) throw badInput`${the.key('amortize')} names ${twice.account.id} twice.`;
  return [...groupBy(withinLimit(pga, all), ({ key }) => key).values()].flatMap((same) => setSharedRate(pga, same));
}
