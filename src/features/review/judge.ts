import { mention, say, worded } from '../../../events/values/wording';
import type { PricedBill } from './account-pricer';
import type { BillComparer } from './bill-comparer';
import type { Doubt, FileBill } from './file-bill';
import { fits } from './markup';
import { describeOptions, findOtherOptions, lackOfMddv, type OtherOption, settleOptions } from './settle-options';
import { markupAt, type Taxes, UNTAXED } from './taxes';
import type { TermSet } from './term-sets';
import { type BillingError, type ComparedBill, isUnbounded, verdictOn } from './verdict';

/** An account's bills on the options and the taxes that their amounts show. */
export interface Settled {
  /** The bills that have both an amount and a price, in order. */
  readonly compared: readonly ComparedBill[];
  readonly pricedBills: Map<FileBill, PricedBill>;
  readonly doubts: Map<FileBill, Doubt>;
  readonly taxes: Taxes | undefined;
}

export interface Judgment extends Settled {
  readonly billingErrors: readonly BillingError[];
  /** The terms of the latest bill, as its amount shows them. */
  readonly present: TermSet | undefined;
  readonly notes: readonly string[];
}

const NO_AMOUNT: Doubt = { code: 'no-amount', reason: 'The row has no amount to check.' };

export function settleAccount(comparer: BillComparer): Settled {
  const pricedBills = new Map<FileBill, PricedBill>();
  const doubts = new Map<FileBill, Doubt>();
  const asStated: ComparedBill[] = [];
  for (const bill of comparer.accountPricer.bills) {
    const result = comparer.compare(bill, asStated.length, bill.termSet as TermSet);
    if ('code' in result) doubts.set(bill, result);
    else if (bill.billed === undefined) doubts.set(bill, NO_AMOUNT);
    else asStated.push(result);
    if ('total' in result) pricedBills.set(bill, result.pricedBill);
  }
  const compared = settleOptions(asStated, comparer);
  const taxes = comparer.findTaxes(compared);
  return { compared, pricedBills, doubts, taxes: taxes && comparer.basis.objection(taxes) };
}

function doubtAboutTerms(
  { oddClass, termSet }: FileBill,
  other: OtherOption | undefined,
  { basis }: BillComparer,
): Doubt | undefined {
  const doubt = (code: string, why: string): Doubt => ({
    code,
    reason: worded(say`${why} To settle it, add a column or give ${mention('accountTerms')}.`, basis.names),
  });
  if (oddClass !== undefined)
    return doubt(
      'class-differs',
      `The row has class ${oddClass} between bills of ${termSet?.terms.code ?? ''}, and its amount is not that class's.`,
    );
  if (!other?.mayBeElected) return undefined;
  return doubt(
    'option-changes',
    `A run of bills matches ${describeOptions(other.termSet)}, where the others do not. An option may have changed.`,
  );
}

function notesOn(compared: readonly ComparedBill[], errors: readonly BillingError[]): string[] {
  const shown = compared.filter(({ termSet, pricedBill }) => termSet !== pricedBill.bill.termSet);
  const notes = [...new Set(shown.map(({ termSet }) => describeOptions(termSet)))].map(
    (options) => `The amounts show the option ${options}, so the account was priced on it.`,
  );
  if (errors.length >= 3 && errors.every(({ amount }) => amount === errors[0]?.amount))
    notes.push(
      'The wrong bills are all wrong by one amount. Check for a rental or a service that the file leaves out.',
    );
  return notes;
}

/** Compares one account's amounts with the tariff. It tries every innocent explanation before it finds an error. */
export function judgeAccount(comparer: BillComparer): Judgment {
  const settled = settleAccount(comparer);
  const { pricedBills, doubts, taxes = UNTAXED } = settled;
  const differs = (bill: ComparedBill): boolean => !fits(bill, taxes.markup);
  const isCheckable = (bill: ComparedBill): boolean => differs(bill) && !isUnbounded(bill.pricedBill);
  const compared = settled.compared.map((bill) =>
    isCheckable(bill) ? comparer.nearest(bill, markupAt(bill.at, taxes)) : bill,
  );
  const others = findOtherOptions(compared, taxes, comparer);
  const onDemand = lackOfMddv(compared.filter(isCheckable), comparer, taxes.markup);
  const billingErrors = compared.filter(differs).flatMap((each) => {
    const { bill } = each.pricedBill;
    const other = others.find(({ bills }) => bills.includes(each));
    const verdict =
      doubtAboutTerms(bill, other, comparer) ?? verdictOn(each, compared, taxes, comparer.accountPricer.tools.facts);
    if ('amount' in verdict && !onDemand) return { ...verdict, matches: other && describeOptions(other.termSet) };
    doubts.set(bill, 'code' in verdict ? verdict : (onDemand as Doubt));
    return [];
  });
  for (const { pricedBill } of compared) pricedBills.set(pricedBill.bill, pricedBill);
  const last = compared.at(-1);
  const elected = others.find(({ bills, mayBeElected }) => mayBeElected && bills.at(-1) === last);
  const isLatest = last?.pricedBill.bill.termSet === comparer.accountPricer.bills.at(-1)?.termSet;
  const present = isLatest ? (elected ?? last)?.termSet : undefined;
  return { ...settled, compared, billingErrors, present, notes: notesOn(compared, billingErrors) };
}
