import { type Names, worded } from '../../../events/values/wording';
import { weakest } from '../../../projections/timeline/evidence';
import type { AccountPricer } from './account-pricer';
import type { Cheapest, RankedChoice } from './answer';
import { findBreakEven } from './break-even';
import { type Doubt, type FileBill, fromCents, isMddvDerived, type PricedBill, sum } from './file-bill';
import type { Choice } from './tariff-facts';
import type { TermSet } from './term-set';

/** An account's bills on one choice. */
interface ChoiceResults {
  readonly choice: Choice;
  readonly results: (PricedBill | Doubt)[];
}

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

/** The first choice is the present one. A bill that it cannot price is not tried on the others. */
function priceChoices(account: AccountPricer, choices: readonly Choice[]): ChoiceResults[] {
  const choiceResults = choices.map((choice): ChoiceResults => ({ choice, results: [] }));
  account.bills.forEach((bill, at) => {
    for (const { choice, results } of choiceResults) {
      const present = choiceResults[0]?.results[at];
      const result =
        present && !isPriced(present) ? present : account.price(bill, (bill.termSet as TermSet).with(choice), true);
      results.push(isPriced(result) && result.outcome.certainty === 'stale' ? STALE : result);
    }
  });
  return choiceResults;
}

/** The choices to compare, and the places of the bills that they all price: a year's or a half of them, at least. */
function comparableChoices(choiceResults: readonly ChoiceResults[]): { kept: ChoiceResults[]; places: number[] } {
  let places = [...(choiceResults[0]?.results.keys() ?? [])].filter((at) => isPriced(choiceResults[0]?.results[at]));
  const fewest = Math.min(YEAR_BILLS - 1, Math.ceil(places.length / 2));
  const kept = choiceResults.filter(({ results }) => {
    const shared = places.filter((at) => isPriced(results[at]));
    if (shared.length >= fewest) places = shared;
    return shared.length >= fewest;
  });
  return { kept, places };
}

/** Prices all of an account's usage on each choice that is open to it, beside the terms that its latest bill has `shown`. */
export function findCheapest(
  account: AccountPricer,
  shown: TermSet | undefined,
  names: Names,
): { cheapest: Cheapest; saving: number } | undefined {
  const { bills, facts } = account;
  const latest = bills.at(-1);
  if (!latest?.termSet) return undefined;
  const termSet = shown ?? latest.termSet;
  const usage = yearlyUsage(bills);
  const open = facts.choices(termSet, latest.to).filter(({ least, most }) => least <= usage && usage <= most);
  const choiceResults = priceChoices(account, open);
  const { kept, places } = comparableChoices(choiceResults);
  if (places.length === 0) return undefined;

  const priced = kept.map(({ choice, results }) => {
    const all = places.map((at) => results[at] as PricedBill);
    return { choice, all, last: all.at(-1) as PricedBill, total: sum(all, ({ total }) => total) };
  });
  type Priced = (typeof priced)[number];
  const present = priced[0] as Priced;
  const ranked = priced.toSorted((a, b) => a.total - b.total);
  const ranking = ranked.map((it): RankedChoice => ({
    class: it.choice.code,
    options: it.choice.options,
    total: fromCents(it.total),
    saving: fromCents(present.total - it.total),
    isPresent: it === present,
    breakEven: it === present ? null : findBreakEven(present.last, it.last, usage / YEAR_BILLS, account),
  }));
  const best = ranked[0] as Priced;
  const notPriced = choiceResults
    .filter((trial) => !kept.includes(trial))
    .map(({ choice: { code, options }, results }) => {
      const doubt = places.map((at) => results[at]).findLast((it): it is Doubt => !isPriced(it));
      return {
        class: code,
        options,
        reason: worded(doubt?.reason ?? 'It can be priced for too few of the bills.', names),
      };
    });
  const about = {
    bills: places.length,
    days: countDays(present.all.map(({ bill }) => bill)),
    certainty: weakest([...present.all, ...best.all].map(({ outcome }) => outcome.certainty)),
    mddvDerived: priced.some(({ all }) => all.some(isMddvDerived)),
    deadline: facts.deadline(best.choice) ?? facts.deadline(present.choice),
    ranking,
    notPriced,
  };
  return { cheapest: Object.assign({}, ranking[0], about), saving: present.total - best.total };
}
