import type { Figure } from '../../../events/values/figure';
import { type FileBill, type Finding, fromCents, type Pair } from './file-bill';
import { fits, NO_MARKUP, steadiest, withMarkup } from './markup';
import { asPercent, changeOfTax, couldBeTax, inferTaxes, statedTaxes, type Taxes } from './taxes';
import type { Doubt } from './term-set';

const UNEXPLAINED: Doubt = {
  code: 'total-differs',
  reason:
    "The invoice's total is out of line with its gas charges. One of the columns that were not compared may explain it.",
};

/** Each invoice's total as `billed`, beside its gas charges as `total`, where the file has both. */
export const listInvoices = (bills: readonly FileBill[]): Pair[] =>
  bills.flatMap((bill) => {
    const { invoiceTotal, billed } = bill;
    return invoiceTotal !== undefined && billed !== undefined ? { bill, billed: invoiceTotal, total: billed } : [];
  });

const lessOtherCharges = (invoice: Pair): Pair => ({ ...invoice, billed: invoice.billed - invoice.bill.otherCharges });
/** A total may or may not hold the late fees and earlier balances. */
const variants = (invoice: Pair): Pair[] => [invoice, lessOtherCharges(invoice)];
const sumOfParts = ({ total, bill }: Pair): number => total + (bill.otherParts ?? 0);
const addsUp = (invoice: Pair): boolean =>
  variants({ ...invoice, total: sumOfParts(invoice) }).some((it) => fits(it, NO_MARKUP));

/** The gas charges are known apart here, so a plausible tax needs no third bill to agree with it. */
export function taxesOnGas(all: readonly Pair[], stated: Figure | undefined): Taxes | undefined {
  if (all.length === 0) return undefined;
  if (stated !== undefined) return statedTaxes(stated);
  const plain = all.filter(({ bill }) => bill.otherCharges === 0);
  const pairs = plain.length > 0 ? plain : all.map(lessOtherCharges);
  const steady = steadiest(pairs);
  const isAgreed = steady?.members.length === pairs.length && couldBeTax(steady);
  return isAgreed ? { markup: steady, runs: [] } : inferTaxes(pairs);
}

function excessOver(invoice: Pair, due: number, what: string): Finding {
  const amounts = variants(invoice).map(({ billed }) => billed - due);
  const amount = amounts.reduce((least, each) => (Math.abs(each) < Math.abs(least) ? each : least));
  const message = `The invoice's total is ${fromCents(invoice.billed)}, and ${what} come to ${fromCents(invoice.billed - amount)}.`;
  return { code: amount > 0 ? 'over-billed' : 'under-billed', bill: invoice.bill, amount, message, isOfTotal: true };
}

/** Holds each invoice's total against its gas charges. */
export function checkTotals(all: readonly Pair[], taxes: Taxes): Finding[] {
  const { markup } = taxes;
  const areParts = 2 * all.filter(addsUp).length > all.length;
  const differing = all.filter((each) => !variants(each).some((it) => fits(it, markup)));
  return differing.flatMap((invoice) => {
    const { bill, total } = invoice;
    if (!bill.caveat && Number.isFinite(bill.otherParts) && areParts && !addsUp(invoice))
      return excessOver(invoice, sumOfParts(invoice), 'its parts');
    const hasParts = bill.otherParts !== undefined;
    const doubt = bill.caveat ?? taxes.doubt ?? changeOfTax(invoice, taxes) ?? (hasParts ? UNEXPLAINED : undefined);
    bill.doubt ??= doubt;
    const what = `its gas charges with the markup of ${asPercent(markup.rate)}%`;
    return doubt ? [] : excessOver(invoice, withMarkup(total, markup.rate), what);
  });
}
