import type { Basis } from './bill-comparer';
import { type Doubt, type FileBill, fromCents } from './file-bill';
import { fits, NO_MARKUP, steadiest, withMarkup } from './markup';
import type { Found } from './sequence';
import { asPercent, changeOfTax, couldBeTax, type IndexedPair, inferTaxes, statedTaxes, type Taxes } from './taxes';

/** An invoice's total as `billed`, beside its gas charges as `total`. */
interface Invoice extends IndexedPair {
  readonly bill: FileBill;
}

export interface CheckedTotals {
  readonly found: readonly Found[];
  readonly doubts: ReadonlyMap<FileBill, Doubt>;
  readonly taxes: Taxes | undefined;
}

const UNEXPLAINED: Doubt = {
  code: 'total-differs',
  reason:
    "The invoice's total is out of line with its gas charges. One of the columns that were not compared may explain it.",
};

/** A total may or may not hold the late fees and earlier balances. */
const readings = (invoice: Invoice): Invoice[] => [
  invoice,
  { ...invoice, billed: invoice.billed - invoice.bill.aside },
];

const withParts = (invoice: Invoice): Invoice => ({
  ...invoice,
  total: invoice.total + (invoice.bill.otherParts ?? 0),
});
const addsUp = (invoice: Invoice): boolean => readings(withParts(invoice)).some((it) => fits(it, NO_MARKUP));

/** The gas charges are known apart here, so a plausible tax needs no third bill to agree with it. */
function taxesOnGas(all: readonly Invoice[], { taxPercent, names, objection }: Basis): Taxes {
  if (taxPercent !== undefined) return statedTaxes(taxPercent);
  const plain = all.filter(({ bill }) => bill.aside === 0);
  const pairs = plain.length > 0 ? plain : all.map((invoice) => readings(invoice)[1] as Invoice);
  const steady = steadiest(pairs);
  const isAgreed = steady?.members.length === pairs.length && couldBeTax(steady);
  return objection(isAgreed ? { markup: steady, runs: [] } : inferTaxes(pairs, names));
}

function excessOver(invoice: Invoice, due: number, what: string): Found {
  const amounts = readings(invoice).map(({ billed }) => billed - due);
  const amount = amounts.reduce((least, each) => (Math.abs(each) < Math.abs(least) ? each : least));
  const message = `The invoice's total is ${fromCents(invoice.billed)}, and ${what} come to ${fromCents(invoice.billed - amount)}.`;
  return { code: amount > 0 ? 'over-billed' : 'under-billed', bill: invoice.bill, amount, message, isOfTotal: true };
}

/** Holds each invoice's total against its gas charges, where the file has both. `bills` are in order. */
export function checkTotals(bills: readonly FileBill[], basis: Basis): CheckedTotals {
  const all = bills.flatMap((bill, at): Invoice | [] => {
    const { whole, billed } = bill;
    return basis.isGasOnly && whole !== undefined && billed !== undefined
      ? { bill, at, billed: whole, total: billed }
      : [];
  });
  const found: Found[] = [];
  const doubts = new Map<FileBill, Doubt>();
  if (all.length === 0) return { found, doubts, taxes: undefined };
  const taxes = taxesOnGas(all, basis);
  const { markup } = taxes;
  const areParts = 2 * all.filter(addsUp).length > all.length;
  for (const invoice of all.filter((each) => !readings(each).some((it) => fits(it, markup)))) {
    const hasParts = invoice.bill.otherParts !== undefined;
    const doubt = taxes.doubt ?? changeOfTax(invoice, taxes) ?? (hasParts ? UNEXPLAINED : undefined);
    if (Number.isFinite(invoice.bill.otherParts) && areParts && !addsUp(invoice))
      found.push(excessOver(invoice, withParts(invoice).total, 'its parts'));
    else if (doubt) doubts.set(invoice.bill, doubt);
    else {
      const what = `its gas charges with the markup of ${asPercent(markup.rate)}%`;
      found.push(excessOver(invoice, withMarkup(invoice.total, markup.rate), what));
    }
  }
  return { found, doubts, taxes };
}
