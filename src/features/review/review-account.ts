import { dayFromNumber } from '../../../events/values/calendar';
import { shownQuantity } from '../../../events/values/units';
import { said } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Pace } from '../../platform/pace';
import { AccountPricer, type PricedBill, type Tools } from './account-pricer';
import type { AccountReview, BillFinding, Cheapest, Unjudged } from './answer';
import { findCheapest } from './cheapest';
import { type Basis, Judge, type Judgment } from './judge';
import { type Found, putInSequence } from './sequence';
import { type Doubt, fromCents, type FileAccount, type FileBill } from './file-bill';
import { asPercent } from './taxes';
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
  readonly pricedBills: Iterable<PricedBill>;
  readonly cancelled: number;
  /** In cents. */
  readonly sums: Readonly<Record<'billed' | 'total' | 'owed' | 'saving' | 'atStake', number>>;
}

const NEARLY_A_YEAR = 330;

const sum = (all: Iterable<number>): number => [...all].reduce((total, each) => total + each, 0);

function proveError(billingError: BillingError): Proof {
  const { pricedBill, rate, due, allowed, setAside, amount } = billingError;
  const message = [
    `The tariff gives ${fromCents(pricedBill.total)}${rate === 0 ? '' : `, or ${fromCents(due)} with the markup of ${asPercent(rate)}%`}.`,
    setAside !== 0 && `Late fees and earlier balances of ${fromCents(setAside)} are not counted.`,
    allowed !== 0 && `${fromCents(Math.abs(allowed))} is allowed for the most that the weather adjustment can be.`,
  ];
  const code = amount > 0 ? 'over-billed' : 'under-billed';
  return { code, bill: pricedBill.bill, amount, message: message.filter(Boolean).join(' '), pricedBill, billingError };
}

export function describeFinding({ code, bill, amount, message, wording, other, pricedBill }: Proof): BillFinding {
  const row = {
    invoice: bill.invoice || null,
    class: bill.termSet?.terms.code ?? null,
    from: dayFromNumber(bill.from),
    to: dayFromNumber(bill.to),
    therms: shownQuantity(bill.therms) || null,
    billed: bill.billed === undefined ? null : fromCents(bill.billed),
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

function listUnjudged(bills: readonly FileBill[], { doubts }: Judgment): Unjudged[] {
  const doubtAbout = (bill: FileBill): Doubt | undefined => bill.fault ?? doubts.get(bill);
  const doubtful = bills.filter(doubtAbout).sort((a, b) => a.line - b.line);
  return [...groupBy(doubtful, (bill) => doubtAbout(bill)?.code).values()].map((group) => ({
    ...(doubtAbout(group[0] as FileBill) as Doubt),
    lines: group.map(({ line }) => line),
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

export async function reviewAccount(
  account: FileAccount,
  tools: Tools,
  basis: Basis,
  pace: Pace,
): Promise<ReviewedAccount> {
  const { bills, found, cancelled } = putInSequence(account.bills);
  const accountPricer = new AccountPricer(
    tools,
    bills.filter(({ termSet, fault }) => termSet && !fault),
  );
  const judgment = new Judge(accountPricer, basis).judge();
  const { pricedBills, billingErrors, rate } = judgment;
  const { cheapest, saving = 0 } = (await findCheapest(accountPricer, pace)) ?? {};
  const inSequence = found.map((it): Proof => ({
    ...it,
    pricedBill: pricedBills.get(it.code === 'duplicate' ? (it.other as FileBill) : it.bill),
  }));
  const proofs = [...billingErrors.map(proveError), ...inSequence].sort((a, b) => a.bill.line - b.bill.line);
  const all = [...bills, ...found.flatMap(({ code, bill }) => (code === 'duplicate' ? bill : []))];
  const sums = {
    billed: sum(all.map(({ billed = 0 }) => billed)),
    total: sum([...pricedBills.values()].map(({ total }) => total)),
    owed: sum(proofs.map(({ amount }) => amount)),
    saving,
    atStake: saving + sum(proofs.map(({ amount }) => Math.abs(amount))),
  };
  const review = {
    account: account.account,
    meter: account.meter,
    site: account.site,
    class: accountPricer.bills.at(-1)?.termSet?.terms.code ?? null,
    bills: all.length,
    billed: fromCents(sums.billed),
    total: fromCents(sums.total),
    markupPercent: rate === undefined ? null : asPercent(rate),
    owed: fromCents(sums.owed),
    atStake: fromCents(sums.atStake),
    findings: proofs.map(describeFinding),
    unjudged: listUnjudged(bills, judgment),
    cheapest: cheapest ?? null,
    notes: [...judgment.notes, ...notesOn(cheapest, accountPricer.bills.length)],
  };
  return { review, proofs, pricedBills: pricedBills.values(), cancelled, sums };
}
