import { dayFromNumber } from '../../../events/values/calendar';
import { shownQuantity } from '../../../events/values/units';
import { said } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Pace } from '../../platform/pace';
import { AccountPricer, type PricedBill, type Tools } from './account-pricer';
import type { AccountReview, BillFinding, Cheapest, Unjudged } from './answer';
import { findCheapest } from './cheapest';
import { type Basis, BillComparer } from './bill-comparer';
import { checkTotals } from './invoice-totals';
import { judgeAccount, settleAccount } from './judge';
import { type Found, putInSequence } from './sequence';
import { type Doubt, fromCents, type FileAccount, type FileBill } from './file-bill';
import { asPercent, type Taxes } from './taxes';
import type { BillingError } from './verdict';

/** A finding with what a claim shows of it. */
export interface Proof extends Found {
  /** Of the bill, or of the one that it repeats. */
  readonly pricedBill: PricedBill | undefined;
  readonly billingError?: BillingError;
}

export interface ReviewedAccount {
  readonly review: Omit<AccountReview, 'claim'>;
  readonly proofs: readonly Proof[];
  /** Every bill but those that were cancelled. */
  readonly counted: readonly FileBill[];
  readonly pricedBills: ReadonlyMap<FileBill, PricedBill>;
  readonly doubts: ReadonlyMap<FileBill, Doubt>;
  readonly cancelled: number;
  /** In cents. */
  readonly sums: Readonly<Record<'billed' | 'total' | 'owed' | 'saving' | 'atStake', number>>;
}

const NEARLY_A_YEAR = 330;

const sum = (all: Iterable<number>): number => [...all].reduce((total, each) => total + each, 0);

function proveError(billingError: BillingError): Proof {
  const { pricedBill, rate, due, allowed, setAside, amount, matches } = billingError;
  const message = [
    `The tariff gives ${fromCents(pricedBill.total)}${rate === 0 ? '' : `, or ${fromCents(due)} with the markup of ${asPercent(rate)}%`}.`,
    matches && `The amount is that of ${matches}, which the account's other bills are not on.`,
    setAside !== 0 && `Late fees and earlier balances of ${fromCents(setAside)} are not counted.`,
    allowed !== 0 && `${fromCents(Math.abs(allowed))} is allowed for the most that the weather adjustment can be.`,
  ];
  const code = amount > 0 ? 'over-billed' : 'under-billed';
  return { code, bill: pricedBill.bill, amount, message: message.filter(Boolean).join(' '), pricedBill, billingError };
}

export function describeFinding({
  code,
  bill,
  amount,
  message,
  wording,
  other,
  pricedBill,
  isOfTotal,
}: Proof): BillFinding {
  const billed = isOfTotal ? bill.whole : bill.billed;
  const row = {
    invoice: bill.invoice || null,
    class: bill.termSet?.terms.code ?? null,
    from: dayFromNumber(bill.from),
    to: dayFromNumber(bill.to),
    therms: shownQuantity(bill.therms) || null,
    billed: billed === undefined ? null : fromCents(billed),
    total: pricedBill ? fromCents(pricedBill.total) : null,
  };
  return {
    code,
    line: bill.line,
    amount: fromCents(amount),
    ...said(wording ?? message),
    otherLine: other?.line ?? null,
    row,
  };
}

function listUnjudged(doubts: ReadonlyMap<FileBill, Doubt>): Unjudged[] {
  const inOrder = [...doubts].map(([{ line }, doubt]) => ({ line, doubt })).sort((a, b) => a.line - b.line);
  return [...groupBy(inOrder, ({ doubt }) => doubt.reason).values()].map((alike) => ({
    ...(alike[0]?.doubt as Doubt),
    lines: alike.map(({ line }) => line),
  }));
}

function notesOn(cheapest: Cheapest | undefined, bills: number): string[] {
  if (!cheapest || cheapest.ranking.length < 2) return [];
  return [
    cheapest.days < NEARLY_A_YEAR &&
      `The choices are compared on only ${cheapest.days} days. A whole year may rank them otherwise.`,
    cheapest.bills < bills &&
      `The choices are compared on the ${cheapest.bills} of its ${bills} bills that they can all price.`,
  ].filter((note) => note !== false);
}

function comparerFor(bills: readonly FileBill[], tools: Tools, basis: Basis): BillComparer {
  const sound = bills.filter(({ termSet, fault }) => termSet && !fault);
  return new BillComparer(new AccountPricer(tools, sound), basis);
}

const knownRate = (taxes: Taxes | undefined): number | undefined => (taxes?.doubt ? undefined : taxes?.markup.rate);

/** The markup that an account's own bills show, to hold the others' against. */
export function findMarkup(account: FileAccount, tools: Tools, basis: Basis): number | undefined {
  const comparer = comparerFor(putInSequence(account.bills).bills, tools, basis);
  return knownRate(
    (basis.isGasOnly ? checkTotals(comparer.accountPricer.bills, basis) : settleAccount(comparer)).taxes,
  );
}

export async function reviewAccount(
  account: FileAccount,
  tools: Tools,
  basis: Basis,
  pace: Pace,
): Promise<ReviewedAccount> {
  const { bills, found, cancelled, ...sequence } = putInSequence(account.bills);
  const comparer = comparerFor(bills, tools, basis);
  const { accountPricer } = comparer;
  const judgment = judgeAccount(comparer);
  const { pricedBills, billingErrors } = judgment;
  const totals = checkTotals(accountPricer.bills, basis);
  const taxes = judgment.taxes ?? totals.taxes;
  const rate = knownRate(taxes);
  const { cheapest, saving = 0 } = (await findCheapest(accountPricer, judgment.present, pace)) ?? {};
  const others = [...found, ...totals.found].map((it): Proof => ({
    ...it,
    pricedBill: pricedBills.get(it.code === 'duplicate' ? (it.other as FileBill) : it.bill),
  }));
  const proofs = [...billingErrors.map(proveError), ...others].sort((a, b) => a.bill.line - b.bill.line);
  const doubts = new Map([...sequence.doubts, ...totals.doubts, ...judgment.doubts]);
  for (const { bill, amount } of proofs) if (amount !== 0) doubts.delete(bill);
  for (const bill of bills) if (bill.fault) doubts.set(bill, bill.fault);
  const all = [...bills, ...found.flatMap(({ code, bill }) => (code === 'duplicate' ? bill : []))];
  const sums = {
    billed: sum(all.map(({ billed = 0 }) => billed)),
    total: sum([...pricedBills.values()].map(({ total }) => total)),
    owed: sum(proofs.map(({ amount }) => amount)),
    saving,
    atStake: saving + sum(proofs.map(({ amount }) => Math.abs(amount))),
  };
  const review = {
    name: account.name,
    account: account.account,
    meter: account.meter,
    site: account.site,
    class: accountPricer.bills.at(-1)?.termSet?.terms.code ?? null,
    bills: all.length,
    billed: fromCents(sums.billed),
    total: fromCents(sums.total),
    markupPercent: rate === undefined ? null : asPercent(rate),
    isMarkupInferred: Boolean(rate) && !taxes?.isStated,
    owed: fromCents(sums.owed),
    atStake: fromCents(sums.atStake),
    findings: proofs.map(describeFinding),
    unjudged: listUnjudged(doubts),
    cheapest: cheapest ?? null,
    notes: [...judgment.notes, ...notesOn(cheapest, accountPricer.bills.length)],
  };
  return { review, proofs, counted: all, pricedBills, doubts, cancelled, sums };
}
