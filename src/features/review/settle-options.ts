import type { Figure } from '../../../events/values/figure';
import { mention, say } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { AccountPricer } from './account-pricer';
import { possibleTerms } from './choices';
import { isMddvDerived, type PricedBill, UNBOUNDED, warned } from './file-bill';
import { steadiest, withMarkup } from './markup';
import { FEWEST, inferTaxes, isRight, statedTaxes, type Taxes, UNTAXED } from './taxes';
import type { Doubt, TermSet } from './term-set';

/** An account's bills on one set of options, and the taxes that they then show. */
interface Settled {
  readonly compared: readonly PricedBill[];
  readonly taxes: Taxes | undefined;
}

const NO_AMOUNT: Doubt = { code: 'no-amount', reason: 'The row has no amount to check.' };
const MAY_DIFFER = [...UNBOUNDED, 'weather-not-applied', 'credit-not-applied', 'unusual-length'];

/** The taxes that the book lacks, if it lacks any. They are inferred from the bills that are least in doubt. */
function taxesInAmounts(all: readonly PricedBill[], stated: Figure | undefined): Taxes | undefined {
  if (all.length > 0 && stated !== undefined) return statedTaxes(stated);
  if (all.every((it) => it.outcome.untaxed && !warned(it, ['not-on-record']))) return undefined;
  const sure = all.filter((it) => !warned(it, MAY_DIFFER) && !isMddvDerived(it) && it.bill.otherCharges === 0);
  const bySure = inferTaxes(sure);
  if (!bySure.doubt || sure.length === all.length) return bySure;
  const bounded = all.filter((it) => !warned(it, UNBOUNDED));
  const byMore = inferTaxes(bounded.length > 0 ? bounded : all);
  return byMore.doubt && sure.length > 0 ? bySure : byMore;
}

/** How many bills one markup explains. A steady one that is no tax still shows the options, though less surely. */
function countExplained({ compared, taxes = UNTAXED }: Settled): number {
  const right = compared.filter((bill) => isRight(bill, taxes)).length;
  const steady = taxes.doubt ? (steadiest(compared)?.members.length ?? 0) : 0;
  return steady >= FEWEST ? Math.max(right, steady - 0.5) : right;
}

/** Prices the bills of each class on the one set of unstated options that explains the most of the account's amounts. */
export function settleOptions(account: AccountPricer, taxPercent: Figure | undefined): Settled {
  const given: PricedBill[] = [];
  for (const bill of account.bills) {
    const result = account.price(bill, bill.termSet as TermSet);
    if ('code' in result) bill.doubt = result;
    else if (bill.billed === undefined) [bill.priced, bill.doubt] = [result, NO_AMOUNT];
    else bill.at = given.push(result) - 1;
  }
  const findTaxes = (all: PricedBill[]): Taxes | undefined =>
    account.isGasOnly ? undefined : taxesInAmounts(all, taxPercent);
  let best: Settled = { compared: given, taxes: findTaxes(given) };
  let most = countExplained(best);
  if (most === given.length) return best;
  for (const group of groupBy(given, ({ termSet }) => termSet.classAndOptions).values()) {
    const possible = group.map(({ bill }) => possibleTerms(bill));
    for (let choice = 1; choice < (possible[0]?.length ?? 0); choice++) {
      const compared = [...best.compared];
      group.forEach((it, at) => (compared[it.bill.at] = account.reprice(it, possible[at]?.[choice] ?? it.termSet)));
      // An option that changes no total explains nothing.
      if (compared.every(({ total }, at) => total === best.compared[at]?.total)) continue;
      const tried = { compared, taxes: findTaxes(compared) };
      const count = countExplained(tried);
      if (count > most) [best, most] = [tried, count];
    }
  }
  return best;
}

/** Bills in a row that differ on the account's options, and match on other ones. */
interface OtherOption {
  readonly bills: readonly PricedBill[];
  readonly termSet: TermSet;
  /** They are too many for a slip, so the customer may have elected it for that time. */
  readonly mayBeElected: boolean;
}

export function findOtherOptions(all: readonly PricedBill[], taxes: Taxes, account: AccountPricer): OtherOption[] {
  const runs: { bills: PricedBill[]; terms: TermSet[] }[] = [];
  let open: (typeof runs)[number] | undefined;
  let right = 0;
  for (const priced of all) {
    if (isRight(priced, taxes)) {
      [open, right] = [undefined, right + 1];
      continue;
    }
    const terms = possibleTerms(priced.bill).filter((it) => isRight(account.reprice(priced, it), taxes));
    const common = terms.filter((termSet) => open?.terms.includes(termSet));
    if (open && common.length > 0) Object.assign(open, { bills: [...open.bills, priced], terms: common });
    else if (terms.length > 0) runs.push((open = { bills: [priced], terms }));
  }
  return runs.map(({ bills, terms }) => {
    const isAtEnd = bills[0] === all[0] || bills.at(-1) === all.at(-1);
    const mayBeElected = bills.length >= Math.min(right, isAtEnd ? FEWEST - 1 : FEWEST);
    return { bills, termSet: terms[0] as TermSet, mayBeElected };
  });
}

/** A bill on an option with a demand charge can't be priced without its MDDV, but the MDDV that it implies is steady. */
export function lackOfMddv(wrong: readonly PricedBill[], rate: number): Doubt | undefined {
  const lacking = wrong.filter(({ bill }) => bill.mddv === undefined);
  const last = lacking.at(-1)?.bill;
  if (!last || lacking.length < FEWEST) return undefined;
  const impliedMddv = ({ billed, bill }: PricedBill, termSet: TermSet): number => {
    if (bill.termSet !== last.termSet) return NaN;
    const totalAt = (mddv: string): number => withMarkup(termSet.total(bill, mddv), rate);
    return (1000 * (billed - totalAt('0'))) / (totalAt('1000') - totalAt('0'));
  };
  const isSteadyOn = (termSet: TermSet): boolean => {
    const implied = lacking.map((bill) => impliedMddv(bill, termSet));
    const steady = implied.filter((mddv, at) => mddv > 0 && Math.abs(mddv - (implied[at - 1] ?? NaN)) < 0.1);
    return 2 * steady.length >= implied.length;
  };
  const options = possibleTerms(last).slice(1).find(isSteadyOn)?.describeOptions();
  if (options === undefined) return undefined;
  const reason = say`The amounts look like the option ${options} with an MDDV that the file lacks. Add the MDDV, and give ${mention('options', options)} or a column for it.`;
  return { code: 'no-mddv', reason };
}
