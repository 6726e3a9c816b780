import { dayFromNumber } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { shownQuantity } from '../../../events/values/units';
import { type Names, said, worded } from '../../../events/values/wording';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { AccountPricer } from './account-pricer';
import type { AccountReview, BillFinding, Cheapest, ReviewedRow, Unjudged } from './answer';
import { findCheapest } from './cheapest';
import { type FileAccount, type FileBill, type Finding, fromCents, type Pair, sum } from './file-bill';
import { checkTotals } from './invoice-totals';
import { judgeBills } from './judge';
import { hasAmount } from './report';
import type { Sequence } from './sequence';
import type { Settled } from './settle-options';
import { asPercent, checkWithPeers, knownRate, type Taxes, UNTAXED } from './taxes';

/** An account whose bills have been priced. Its taxes are still to be compared with those of the other accounts. */
export interface SettledAccount extends Settled {
  readonly account: FileAccount;
  readonly sequence: Sequence;
  readonly pricer: AccountPricer;
  /** Where the file has totals beside the amounts that are compared, those totals and the taxes that they add. */
  readonly invoices: readonly Pair[];
  readonly invoiceTaxes: Taxes | undefined;
}

export interface ReviewedAccount {
  readonly review: AccountReview;
  readonly findings: readonly Finding[];
  readonly settled: SettledAccount;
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

export function describeFinding({ code, bill, amount, message, other, isOfTotal }: Finding): BillFinding {
  const priced = code === 'duplicate' ? other?.priced : bill.priced;
  const row = describeRow({ ...bill, billed: isOfTotal ? bill.invoiceTotal : bill.billed, priced });
  return { code, line: bill.line, amount: fromCents(amount), ...said(message), otherLine: other?.line ?? null, row };
}

function listUnjudged(bills: readonly FileBill[], names: Names): Unjudged[] {
  const alike = new Map<string, Unjudged & { lines: number[] }>();
  for (const { line, doubt } of bills.filter((bill) => bill.doubt).sort((a, b) => a.line - b.line)) {
    const reason = worded(doubt?.reason ?? '', names);
    getOrCreate(alike, reason, () => ({ code: doubt?.code ?? '', reason, lines: [] })).lines.push(line);
  }
  return [...alike.values()];
}

function notesOn(
  { compared, pricer }: SettledAccount,
  errors: readonly Finding[],
  cheapest: Cheapest | null,
): string[] {
  const shown = new Set(compared.filter(({ termSet, bill }) => termSet !== bill.termSet).map(({ termSet }) => termSet));
  const { days = Infinity, bills = Infinity } = cheapest && cheapest.ranking.length > 1 ? cheapest : {};
  return [
    ...new Set(
      [...shown].map((it) => `The amounts show the option ${it.describeOptions()}, so the account was priced on it.`),
    ),
    errors.length >= 3 &&
      errors.every(({ amount }) => amount === errors[0]?.amount) &&
      'The wrong bills are all wrong by one amount. Check for a rental or a service that the file leaves out.',
    days < NEARLY_A_YEAR && `The choices are compared on only ${days} days. A whole year may rank them otherwise.`,
    bills < pricer.bills.length &&
      `The choices are compared on the ${bills} of its ${pricer.bills.length} bills that they can all price.`,
  ].filter((note) => note !== false);
}

/** The taxes are in the invoices' totals if the amounts that are compared have none. */
export const mainTaxes = (inAmounts: Taxes | undefined, inTotals: Taxes | undefined): Taxes | undefined =>
  inAmounts && knownRate(inAmounts) !== 0 ? inAmounts : (inTotals ?? inAmounts);

/** `peers` are the markups of all the file's accounts, in order. `claimName` names the letter of an account that is owed money. */
export function reviewAccount(
  settled: SettledAccount,
  peers: readonly number[],
  names: Names,
  claimName: (account: FileAccount) => string,
): ReviewedAccount {
  const { account, sequence, pricer, compared, invoices } = settled;
  const [inAmounts, inTotals] = [settled.taxes, settled.invoiceTaxes].map((it) => it && checkWithPeers(it, peers));
  const taxes = mainTaxes(inAmounts, inTotals);
  const { errors, present } = judgeBills(compared, inAmounts ?? UNTAXED, pricer);
  const findings = [...errors, ...sequence.found, ...checkTotals(invoices, inTotals ?? UNTAXED)];
  findings.sort((a, b) => a.bill.line - b.bill.line);
  for (const { bill, code } of findings) if (hasAmount(code)) bill.doubt = undefined;
  const counted = [...sequence.bills, ...findings.flatMap(({ code, bill }) => (code === 'duplicate' ? bill : []))];
  const { cheapest = null, saving = 0 } = findCheapest(pricer, present, names) ?? {};
  const [rate, owed] = [knownRate(taxes), sum(findings, ({ amount }) => amount)];
  const review = {
    name: account.name,
    account: account.account,
    meter: account.meter,
    site: account.site,
    class: pricer.bills.at(-1)?.termSet?.terms.code ?? null,
    bills: counted.length,
    billed: fromCents(sum(counted, ({ billed = 0 }) => billed)),
    total: fromCents(sum(pricer.bills, ({ priced }) => priced?.total ?? 0)),
    markupPercent: rate === undefined ? null : asPercent(rate),
    isMarkupInferred: Boolean(rate) && !taxes?.isStated,
    owed: fromCents(owed),
    atStake: fromCents(saving + sum(findings, ({ amount }) => Math.abs(amount))),
    findings: findings.map(describeFinding),
    unjudged: listUnjudged(sequence.bills, names),
    cheapest,
    notes: notesOn(settled, errors, cheapest),
    claim: owed > 0 ? claimName(account) : null,
  };
  return { review, findings, settled };
}
