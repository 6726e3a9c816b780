import type { Figure } from '../../../events/values/figure';
import type { Names } from '../../../events/values/wording';
import type { AccountPricer, PricedBill } from './account-pricer';
import type { Doubt, FileBill } from './file-bill';
import { type SteadyMarkup, withMarkup } from './markup';
import { inferTaxes, statedTaxes, type Taxes } from './taxes';
import type { TermsChange, TermSet } from './term-sets';
import { type ComparedBill, isSure, isUnbounded } from './verdict';

export interface Basis {
  /** The amounts are the gas charges, with no tax in them. */
  readonly isGasOnly: boolean;
  readonly taxPercent: Figure | undefined;
  readonly names: Names;
  /** Casts doubt on an inferred markup that the file's other accounts do not bear out. */
  readonly objection: (inferred: Taxes) => Taxes;
}

const PRORATED: TermsChange = { billType: 'opening' };

/** Sets an account's amounts beside the tariff's totals, on any terms. */
export class BillComparer {
  constructor(
    readonly accountPricer: AccountPricer,
    readonly basis: Basis,
  ) {}

  /** `at` is the bill's place among the account's. */
  compare(bill: FileBill, at: number, termSet: TermSet, beforeTax = this.basis.isGasOnly): ComparedBill | Doubt {
    const pricedBill: PricedBill | Doubt = this.accountPricer.price(bill, termSet, beforeTax);
    return 'code' in pricedBill
      ? pricedBill
      : { pricedBill, termSet, at, total: pricedBill.total, billed: bill.billed ?? 0 };
  }

  /** The same bill on other terms, or as it is if those cannot price it. */
  reprice(given: ComparedBill, termSet: TermSet): ComparedBill {
    const other = termSet === given.termSet ? given : this.compare(given.pricedBill.bill, given.at, termSet);
    return 'code' in other ? given : other;
  }

  /** The terms that the file states, and then the same with each other value of the options that it leaves unstated. */
  possibleTerms({ pricedBill }: ComparedBill): TermSet[] {
    const { facts, termSets } = this.accountPricer.tools;
    const stated = pricedBill.bill.termSet as TermSet;
    return [stated, ...facts.unstatedOptions(stated).map((change) => termSets.with(stated, change))];
  }

  /** The nearest of the ways in which a bill may rightly have been made on its terms. */
  nearest(given: ComparedBill, { rate }: SteadyMarkup): ComparedBill {
    const { at, termSet, pricedBill } = given;
    const { bill, outcome } = pricedBill;
    const prorated = this.accountPricer.tools.termSets.with(termSet, PRORATED);
    const asides = this.basis.isGasOnly ? [0] : [0, bill.aside];
    const ways = [
      given,
      this.compare(bill, at, termSet, false),
      outcome.codes.includes('unusual-length') ? this.compare(bill, at, prorated) : given,
    ].flatMap((way) => ('code' in way ? [] : asides.map((aside) => ({ ...way, termSet, billed: way.billed - aside }))));
    const distance = ({ billed, total }: ComparedBill): number => Math.abs(billed - withMarkup(total, rate));
    return ways.reduce((best, way) => (distance(way) < distance(best) ? way : best));
  }

  /** Nothing where the amounts hold no tax that the book lacks. The bills least in doubt are tried first. */
  findTaxes(all: readonly ComparedBill[]): Taxes | undefined {
    const { isGasOnly, taxPercent, names } = this.basis;
    if (isGasOnly || all.length === 0) return undefined;
    if (taxPercent !== undefined) return statedTaxes(taxPercent);
    if (all.every(({ pricedBill: { outcome } }) => outcome.untaxed && !outcome.codes.includes('not-on-record')))
      return undefined;
    const sure = all.filter(({ pricedBill }) => isSure(pricedBill));
    const bounded = all.filter(({ pricedBill }) => !isUnbounded(pricedBill));
    const bySure = inferTaxes(sure, names);
    if (!bySure.doubt || sure.length === all.length) return bySure;
    const byMore = inferTaxes(bounded.length > 0 ? bounded : all, names);
    return byMore.doubt && sure.length > 0 ? bySure : byMore;
  }
}
