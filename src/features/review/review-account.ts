import { dayFromNumber } from '../../../events/values/calendar';
import { shownQuantity } from '../../../events/values/units';
import { said } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Pace } from '../../platform/pace';
import { AccountPricer, type PricedBill, type Tools } from './account-pricer';
import type { AccountReview, BillFinding, Cheapest, Unjudged } from './answer';
import { cheapestOf } from './cheapest';
import { type Basis, Judge, type Judgment } from './judge';
import { type Found, sequenceOf } from './sequence';
import { type Doubt, moneyOf, type SheetAccount, type SheetBill } from './sheet-bill';
import { percentOf } from './taxes';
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

function proofOf(billingError: BillingError): Proof {
  const { pricedBill, rate, due, allowed, setAside, amount } = billingError;
  const message = [
    `The tariff gives ${moneyOf(pricedBill.total)}${rate === 0 ? '' : `, or ${moneyOf(due)} with the markup of ${percentOf(rate)}%`}.`,
    setAside !== 0 && `Late fees and earlier balances of ${moneyOf(setAside)} are not counted.`,
    allowed !== 0 && `${moneyOf(Math.abs(allowed))} is allowed for the most that the weather adjustment can be.`,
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
    billed: bill.billed === undefined ? null : moneyOf(bill.billed),
    total: pricedBill ? moneyOf(pricedBill.total) : null,
  };
  return {
    code,
    line: bill.line,
    amount: moneyOf(amount),
    ...said(wording ?? message),
    otherLine: other?.line ?? null,
    row,
  };
}

function unjudgedOf(bills: readonly SheetBill[], { doubts }: Judgment): Unjudged[] {
  const doubtOf = (bill: SheetBill): Doubt | undefined => bill.fault ?? doubts.get(bill);
  const doubtful = bills.filter(doubtOf).sort((a, b) => a.line - b.line);
  return [...groupBy(doubtful, (bill) => doubtOf(bill)?.code).values()].map((group) => ({
    ...(doubtOf(group[0] as SheetBill) as Doubt),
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
  sheet: SheetAccount,
  tools: Tools,
  basis: Basis,
  pace: Pace,
): Promise<ReviewedAccount> {
  const { bills, found, cancelled } = sequenceOf(sheet.bills);
  const accountPricer = new AccountPricer(
    tools,
    bills.filter(({ termSet, fault }) => termSet && !fault),
  );
  const judgment = new Judge(accountPricer, basis).judge();
  const { pricedBills, billingErrors, rate } = judgment;
  const { cheapest, saving = 0 } = (await cheapestOf(accountPricer, pace)) ?? {};
  const inSequence = found.map((it): Proof => ({
    ...it,
    pricedBill: pricedBills.get(it.code === 'duplicate' ? (it.other as SheetBill) : it.bill),
  }));
  const proofs = [...billingErrors.map(proofOf), ...inSequence].sort((a, b) => a.bill.line - b.bill.line);
  const all = [...bills, ...found.flatMap(({ code, bill }) => (code === 'duplicate' ? bill : []))];
  const sums = {
    billed: sum(all.map(({ billed = 0 }) => billed)),
    total: sum([...pricedBills.values()].map(({ total }) => total)),
    owed: sum(proofs.map(({ amount }) => amount)),
    saving,
    atStake: saving + sum(proofs.map(({ amount }) => Math.abs(amount))),
  };
  const review = {
    account: sheet.account,
    meter: sheet.meter,
    site: sheet.site,
    class: accountPricer.bills.at(-1)?.termSet?.terms.code ?? null,
    bills: all.length,
    billed: moneyOf(sums.billed),
    total: moneyOf(sums.total),
    markupPercent: rate === undefined ? null : percentOf(rate),
    owed: moneyOf(sums.owed),
    atStake: moneyOf(sums.atStake),
    findings: proofs.map(describeFinding),
    unjudged: unjudgedOf(bills, judgment),
    cheapest: cheapest ?? null,
    notes: [...judgment.notes, ...notesOn(cheapest, accountPricer.bills.length)],
  };
  return { review, proofs, pricedBills: pricedBills.values(), cancelled, sums };
}
