import { dayFromNumber } from '../../../events/values/calendar';
import { addFigures, type Figure } from '../../../events/values/figure';
import { shownQuantity } from '../../../events/values/units';
import { type Names, said, worded } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { AccountPricer } from './account-pricer';
import type { AccountReview, BillFinding, Cheapest, ReviewedRow, Unjudged } from './answer';
import { findCheapest } from './cheapest';
import { type FileAccount, type FileBill, type Finding, fromCents, type PricedBill, sum } from './file-bill';
import { checkTotals, listInvoices, taxesOnGas } from './invoice-totals';
import { judgeBills } from './judge';
import { hasAmount } from './report';
import { putInSequence, type Sequence } from './sequence';
import { settleOptions } from './settle-options';
import { asPercent, checkWithPeers, knownRate, type Taxes, UNTAXED } from './taxes';

export interface ReviewedAccount extends Sequence {
  readonly review: AccountReview;
  /** Every row of the account, whether or not its bill stands. */
  readonly rows: readonly FileBill[];
}

/** An account whose bills have been priced. Its markup is still to be compared with those of the other accounts. */
export interface StartedReview {
  readonly rate: number | undefined;
  /** `peers` are the rates of all the file's accounts, in order. `claimName` names the letter of one that is owed money. */
  finish(peers: readonly number[], names: Names, claimName: (account: FileAccount) => string): ReviewedAccount;
}

const NEARLY_A_YEAR = 330;

const asFigure = (cents: number | undefined): Figure | null => (cents === undefined ? null : fromCents(cents));

export function describeRow({ invoice, termSet, from, to, therms, billed, priced }: FileBill): ReviewedRow {
  return {
    invoice: invoice || null,
    class: termSet?.terms.code ?? null,
    from: dayFromNumber(from),
    to: dayFromNumber(to),
    therms: shownQuantity(therms) || null,
    billed: asFigure(billed),
    total: asFigure(priced?.total),
  };
}

function describeFinding({ code, bill, amount, message, other, isOfTotal }: Finding): BillFinding {
  const priced = code === 'duplicate' ? other?.priced : bill.priced;
  const row = describeRow({ ...bill, billed: isOfTotal ? bill.invoiceTotal : bill.billed, priced });
  return { code, line: bill.line, amount: fromCents(amount), ...said(message), otherLine: other?.line ?? null, row };
}

function listUnjudged(bills: readonly FileBill[], names: Names): Unjudged[] {
  const doubts = bills.flatMap(({ line, doubt }) => (doubt ? { line, doubt } : [])).sort((a, b) => a.line - b.line);
  return [...groupBy(doubts, ({ doubt }) => worded(doubt.sharedReason ?? doubt.reason, names))].map(([shared, all]) => {
    const { code, reason } = (all[0] as (typeof all)[number]).doubt;
    return { code, reason: all.length > 1 ? shared : worded(reason, names), lines: all.map(({ line }) => line) };
  });
}

function notesOn(compared: readonly PricedBill[], errors: Finding[], cheapest: Cheapest | null, all: number): string[] {
  const shown = new Set(compared.filter(({ termSet, bill }) => termSet !== bill.termSet).map(({ termSet }) => termSet));
  const options = new Set([...shown].map((it) => it.describeOptions()));
  const { days = Infinity, bills = Infinity } = cheapest && cheapest.ranking.length > 1 ? cheapest : {};
  return [
    ...[...options].map((option) => `The amounts show the option ${option}, so the account was priced on it.`),
    errors.length >= 3 &&
      errors.every(({ amount }) => amount === errors[0]?.amount) &&
      'The wrong bills are all wrong by one amount. Check for a rental or a service that the file leaves out.',
    days < NEARLY_A_YEAR && `The choices are compared on only ${days} days. A whole year may rank them otherwise.`,
    bills < all && `The choices are compared on the ${bills} of its ${all} bills that they can all price.`,
  ].filter((note) => note !== false);
}

/** The taxes are in the invoices' totals if the amounts that are compared have none. */
const mainTaxes = (inAmounts: Taxes | undefined, inTotals: Taxes | undefined): Taxes | undefined =>
  inAmounts && knownRate(inAmounts) !== 0 ? inAmounts : (inTotals ?? inAmounts);

/** `isGasOnly` says that the amounts are the gas charges, with no tax in them. */
export function startReview(account: FileAccount, isGasOnly: boolean, taxPercent: Figure | undefined): StartedReview {
  const { bills: rows, ...name } = account;
  const { bills, cancelled, findings: ofSequence } = putInSequence(rows);
  const sound = bills.filter(({ termSet }) => termSet);
  const pricer = new AccountPricer(sound, isGasOnly);
  const { compared, taxes: amountTaxes } = settleOptions(pricer, taxPercent);
  const invoices = listInvoices(sound);
  const invoiceTaxes = taxesOnGas(invoices, isGasOnly ? taxPercent : undefined);

  const finish: StartedReview['finish'] = (peers, names, claimName) => {
    const [inAmounts, inTotals] = [amountTaxes, invoiceTaxes].map((it) => it && checkWithPeers(it, peers));
    const taxes = mainTaxes(inAmounts, inTotals);
    const { errors, present } = judgeBills(compared, inAmounts ?? UNTAXED, pricer);
    const findings = [...errors, ...ofSequence, ...checkTotals(invoices, inTotals ?? UNTAXED)];
    findings.sort((a, b) => a.bill.line - b.bill.line);
    for (const { bill, code } of findings) if (hasAmount(code)) bill.doubt = undefined;
    const counted = [...bills, ...findings.flatMap(({ code, bill }) => (code === 'duplicate' ? bill : []))];
    const cheapest = findCheapest(pricer, present, names);
    const [rate, owed] = [knownRate(taxes), sum(findings, ({ amount }) => amount)];
    const review = {
      ...name,
      class: sound.at(-1)?.termSet?.terms.code ?? null,
      bills: counted.length,
      billed: fromCents(sum(counted, ({ billed = 0 }) => billed)),
      total: fromCents(sum(sound, ({ priced }) => priced?.total ?? 0)),
      markupPercent: rate === undefined ? null : asPercent(rate),
      isMarkupInferred: Boolean(rate) && !taxes?.isStated,
      owed: fromCents(owed),
      atStake: addFigures([cheapest?.saving ?? '0', fromCents(sum(findings, ({ amount }) => Math.abs(amount)))]),
      findings: findings.map(describeFinding),
      unjudged: listUnjudged(bills, names),
      cheapest,
      notes: notesOn(compared, errors, cheapest, sound.length),
      claim: owed > 0 ? claimName(account) : null,
    };
    return { review, rows, bills, cancelled, findings };
  };
  return { rate: knownRate(mainTaxes(amountTaxes, invoiceTaxes)), finish };
}
