import type { Figure } from '../../../events/values/figure';
import { mention, type Names, say, worded } from '../../../events/values/wording';
import type { AccountPricer, PricedBill } from './account-pricer';
import { fits, type SteadyMarkup, withMarkup } from './markup';
import type { Doubt, FileBill } from './file-bill';
import { statedTaxes, type Taxes, inferTaxes, UNTAXED } from './taxes';
import type { TermsChange, TermSet } from './term-sets';
import { type BillingError, type ComparedBill, isSure, isUnbounded, markupAt, verdictOn } from './verdict';

export interface Basis {
  /** The amounts are the gas charges, with no tax in them. */
  readonly isGasOnly: boolean;
  readonly taxPercent: Figure | undefined;
  readonly names: Names;
}

export interface Judgment {
  /** Of each bill that could be priced. */
  readonly pricedBills: ReadonlyMap<FileBill, PricedBill>;
  readonly doubts: ReadonlyMap<FileBill, Doubt>;
  readonly billingErrors: readonly BillingError[];
  /** Undefined where none was looked for, or none can be told. */
  readonly rate: number | undefined;
  readonly notes: readonly string[];
}

const PRORATED: TermsChange = { billType: 'opening' };
const NO_AMOUNT: Doubt = { code: 'no-amount', reason: 'The row has no amount to check.' };

const describe = ({ options }: TermsChange): string =>
  Object.entries(options ?? {})
    .map((it) => it.join('='))
    .join(' ');

/** Compares one account's amounts with the tariff. It tries every innocent explanation before it finds an error. */
export class Judge {
  private readonly pricedBills = new Map<FileBill, PricedBill>();
  private readonly doubts = new Map<FileBill, Doubt>();
  /** Options that the file doesn't state, and that some of the amounts show. */
  private readonly shown = new Set<TermsChange>();
  private weighed: ComparedBill[] = [];
  private taxes: Taxes | undefined;

  constructor(
    private readonly accountPricer: AccountPricer,
    private readonly basis: Basis,
  ) {}

  judge(): Judgment {
    const { pricedBills, doubts, accountPricer } = this;
    for (const bill of accountPricer.bills) {
      const pricedBill = this.price(bill);
      if ('code' in pricedBill) doubts.set(bill, pricedBill);
      else if (bill.billed !== undefined) this.weighed.push(this.weigh(pricedBill, this.weighed.length));
      else doubts.set(bill, NO_AMOUNT);
      if ('total' in pricedBill) pricedBills.set(bill, pricedBill);
    }
    this.taxes = this.taxesIn(this.weighed);
    if (this.taxes?.doubt) this.tryOtherOptions();
    const taxes = this.taxes ?? UNTAXED;
    const isRight = (bill: ComparedBill): boolean => fits(bill, taxes.markup);
    // Twice, since an option that a later bill shows may explain most of an earlier one's excess.
    for (let pass = 0; pass < 1 + Math.min(1, this.shown.size); pass++)
      this.weighed = this.weighed.map((it) =>
        isRight(it) || isUnbounded(it.pricedBill) ? it : this.nearest(it, markupAt(it.at, taxes)),
      );

    const wrong = this.weighed.filter((bill) => !isRight(bill));
    const onDemand = this.demandOption(
      wrong.filter(({ pricedBill }) => !isUnbounded(pricedBill)),
      taxes.markup,
    );
    const billingErrors = wrong.flatMap((bill) => {
      const verdict = verdictOn(bill, this.weighed, taxes, accountPricer.tools.facts);
      if ('amount' in verdict && !onDemand) return verdict;
      doubts.set(bill.pricedBill.bill, 'code' in verdict ? verdict : (onDemand as Doubt));
      return [];
    });
    for (const { pricedBill } of this.weighed) pricedBills.set(pricedBill.bill, pricedBill);
    const notes = [...this.shown].map(
      (it) => `Some amounts match the option ${describe(it)}, so those bills were priced on it.`,
    );
    if (billingErrors.length >= 3 && billingErrors.every(({ amount }) => amount === billingErrors[0]?.amount))
      notes.push(
        'The wrong bills are all wrong by one amount. Check for a rental or a service that the file leaves out.',
      );
    return { pricedBills, doubts, billingErrors, notes, rate: this.taxes?.doubt ? undefined : this.taxes?.markup.rate };
  }

  private price(bill: FileBill, change?: TermsChange, beforeTax = this.basis.isGasOnly): PricedBill | Doubt {
    const termSet = bill.termSet as TermSet;
    return this.accountPricer.price(
      bill,
      change ? this.accountPricer.tools.termSets.with(termSet, change) : termSet,
      beforeTax,
    );
  }

  private weigh(pricedBill: PricedBill, at: number, aside = 0): ComparedBill {
    return { pricedBill, at, total: pricedBill.total, billed: (pricedBill.bill.billed ?? 0) - aside };
  }

  private unstated({ termSet }: FileBill): TermsChange[] {
    return this.accountPricer.tools.facts.unstatedOptions(termSet as TermSet);
  }

  private adopt(bill: FileBill, change: TermsChange): void {
    this.shown.add(change);
    bill.shownTermSet = this.accountPricer.tools.termSets.with(bill.termSet as TermSet, change);
  }

  /** Nothing where the amounts hold no tax that the book lacks. The bills least in doubt are tried first. */
  private taxesIn(all: readonly ComparedBill[]): Taxes | undefined {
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

  /** Where no markup shows, one may show once the whole account is priced on another option. */
  private tryOtherOptions(): void {
    const last = this.weighed.findLast(({ pricedBill }) => !isUnbounded(pricedBill))?.pricedBill.bill;
    for (const change of last ? this.unstated(last) : []) {
      if ('code' in this.price(last as FileBill, change)) continue;
      const weighed = this.weighed.map((it) => {
        const { bill } = it.pricedBill;
        const pricedBill = bill.termSet === last?.termSet ? this.price(bill, change) : it.pricedBill;
        return 'code' in pricedBill || pricedBill === it.pricedBill ? it : this.weigh(pricedBill, it.at);
      });
      const taxes = this.taxesIn(weighed);
      if (taxes?.doubt) continue;
      for (const it of weighed) if (it !== this.weighed[it.at]) this.adopt(it.pricedBill.bill, change);
      [this.weighed, this.taxes] = [weighed, taxes];
      return;
    }
  }

  /** The nearest of the ways in which a bill may rightly have been made. An unstated option counts only if it fits. */
  private nearest(given: ComparedBill, markup: SteadyMarkup): ComparedBill {
    const { bill, outcome } = given.pricedBill;
    const asides = bill.aside === 0 || this.basis.isGasOnly ? [0] : [0, bill.aside];
    const withAndWithoutFees = (pricedBill: PricedBill | Doubt): ComparedBill[] =>
      'code' in pricedBill ? [] : asides.map((aside) => this.weigh(pricedBill, given.at, aside));
    const ways = [given.pricedBill, this.price(bill, undefined, false)].flatMap(withAndWithoutFees);
    if (outcome.codes.includes('unusual-length')) ways.push(...withAndWithoutFees(this.price(bill, PRORATED)));
    // An option is held for months, so a bill between two right ones is on no other.
    const isAlone = [given.at - 1, given.at + 1].every((at) => {
      const other = this.weighed[at];
      return other && !other.pricedBill.bill.shownTermSet && fits(other, markup);
    });
    for (const change of isAlone || ways.some((way) => fits(way, markup)) ? [] : this.unstated(bill)) {
      const others = withAndWithoutFees(this.price(bill, change));
      const isShown = others.some((way) => fits(way, markup));
      if (isShown) this.adopt(bill, change);
      if (this.shown.has(change)) ways.push(...others);
      if (isShown) break;
    }
    const distance = ({ billed, total }: ComparedBill): number => Math.abs(billed - withMarkup(total, markup.rate));
    return ways.reduce((best, way) => (distance(way) < distance(best) ? way : best));
  }

  /** A bill on an option with a demand charge can't be priced without its MDDV, but the MDDV that it implies is steady. */
  private demandOption(wrong: readonly ComparedBill[], { rate }: SteadyMarkup): Doubt | undefined {
    const { pricer, termSets } = this.accountPricer.tools;
    const lacking = wrong.filter(({ pricedBill }) => pricedBill.bill.mddv === undefined);
    const last = lacking.at(-1)?.pricedBill.bill;
    if (!last || lacking.length < 3) return undefined;
    const change = this.unstated(last).find((it) => {
      const implied = lacking.map(({ billed, pricedBill: { bill } }) => {
        const [none = NaN, some = NaN] = ['0', '1000'].map((mddv) => {
          const priced =
            bill.termSet === last.termSet
              ? pricer.price(termSets.with(bill.termSet as TermSet, it), bill, mddv)
              : NO_AMOUNT;
          return 'total' in priced ? withMarkup(priced.total, rate) : NaN;
        });
        return (1000 * (billed - none)) / (some - none);
      });
      return (
        2 * implied.filter((mddv, at) => mddv > 0 && Math.abs(mddv - (implied[at - 1] ?? NaN)) < 0.1).length >=
        implied.length
      );
    });
    if (!change) return undefined;
    const reason = say`The amounts look like the option ${describe(change)} with an MDDV that the file lacks. Add the MDDV, and give ${mention('options', describe(change))} or a column for it.`;
    return { code: 'no-mddv', reason: worded(reason, this.basis.names) };
  }
}
