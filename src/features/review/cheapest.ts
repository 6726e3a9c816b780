import { type Names, worded } from '../../../events/values/wording';
import { weakest } from '../../../projections/timeline/evidence';
import type { AccountPricer } from './account-pricer';
import type { Cheapest, RankedChoice } from './answer';
import { findBreakEven } from './break-even';
import { type Choice, electionDeadline, eligibleChoices } from './choices';
import { type FileBill, fromCents, isMddvDerived, type PricedBill, sum } from './file-bill';
import type { Doubt, TermSet } from './term-set';

const YEAR_DAYS = 365;
const YEAR_BILLS = 12;
/** Stale rates may be of different years, so an estimate is never ranked. */
const STALE: Doubt = { code: 'stale', reason: 'Its rates on record are out of date.' };

const isPriced = (result: PricedBill | Doubt | undefined): result is PricedBill =>
  result !== undefined && 'total' in result;
const countDays = (bills: readonly FileBill[]): number => sum(bills, ({ from, to }) => to - from);

/** The latest year's usage, or less than a year's at the same pace. It only chooses among classes. */
function yearlyUsage(bills: readonly FileBill[]): number {
  const year = bills.slice(-YEAR_BILLS);
  const [usage, days] = [sum(year, ({ therms }) => Number(therms)), countDays(year)];
  return Math.abs(days - YEAR_DAYS) <= 10 ? usage : (usage * YEAR_DAYS) / days;
}

/** Prices all of an account's usage on each choice that is open to it, beside the terms that its latest bill has `shown`. */
export function findCheapest(account: AccountPricer, shown: TermSet | undefined, names: Names): Cheapest | null {
  const latest = account.bills.at(-1);
  if (!latest?.termSet) return null;
  const usage = yearlyUsage(account.bills);
  const [own, ...others] = eligibleChoices(shown ?? latest.termSet, latest.to) as [Choice, ...Choice[]];
  const price = (bill: FileBill, choice: Choice): PricedBill | Doubt => {
    const result = account.price(bill, (bill.termSet as TermSet).with(choice), true);
    return isPriced(result) && result.outcome.certainty === 'stale' ? STALE : result;
  };
  const onOwn = account.bills.map((bill) => price(bill, own)).filter(isPriced);
  if (onOwn.length === 0) return null;

  // The choices are compared on the bills that they can all price, which must be a year's or a half of them, at least.
  const fewest = Math.min(YEAR_BILLS - 1, Math.ceil(onOwn.length / 2));
  let places = [...onOwn.keys()];
  const open = others.filter(({ least, most }) => least <= usage && usage <= most);
  const tried = [own, ...open].map((choice) => {
    const results = choice === own ? onOwn : onOwn.map(({ bill }) => price(bill, choice));
    const shared = places.filter((at) => isPriced(results[at]));
    if (shared.length >= fewest) places = shared;
    return { choice, results, isCompared: shared.length >= fewest };
  });
  const priced = tried.flatMap(({ choice, results, isCompared }) => {
    if (!isCompared) return [];
    const all = places.map((at) => results[at] as PricedBill);
    return { choice, all, last: all.at(-1) as PricedBill, total: sum(all, ({ total }) => total) };
  });
  const notPriced = tried.flatMap(({ choice: { code, options }, results, isCompared }) => {
    if (isCompared) return [];
    const doubt = places.map((at) => results[at]).findLast((it): it is Doubt => !isPriced(it));
    const reason = worded(doubt?.reason ?? 'It can be priced for too few of the bills.', names);
    return { class: code, options, reason };
  });

  const present = priced[0] as (typeof priced)[number];
  const [best = present] = priced.sort((a, b) => a.total - b.total);
  const ranking = priced.map((it): RankedChoice => ({
    class: it.choice.code,
    options: it.choice.options,
    total: fromCents(it.total),
    saving: fromCents(present.total - it.total),
    isPresent: it === present,
    breakEven: it === present ? null : findBreakEven(present.last, it.last, usage / YEAR_BILLS),
  }));
  return {
    ...(ranking[0] as RankedChoice),
    bills: places.length,
    days: countDays(present.all.map(({ bill }) => bill)),
    certainty: weakest([...present.all, ...best.all].map(({ outcome }) => outcome.certainty)),
    mddvDerived: priced.some(({ all }) => all.some(isMddvDerived)),
    deadline: electionDeadline(best.last.termSet) ?? electionDeadline(present.last.termSet),
    ranking,
    notPriced,
  };
}
