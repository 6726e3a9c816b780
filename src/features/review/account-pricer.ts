import type { Figure } from '../../../events/values/figure';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { billingMonths, highestWithin, initialFromHistory, ratchet, type RuledMonth } from '../mddv';
import { NEEDS_MDDV, type Outcome, type Pricer } from './pricer';
import type { Doubt, FileBill } from './file-bill';
import type { TariffFacts } from './tariff-facts';
import type { TermSet, TermSets } from './term-sets';

/** What all the accounts of a review share. */
export interface Tools {
  readonly pricer: Pricer;
  readonly termSets: TermSets;
  readonly facts: TariffFacts;
}

/** A bill as the tariff prices it, in cents. */
export interface PricedBill {
  readonly bill: FileBill;
  /** With the taxes left out, if they were. */
  readonly termSet: TermSet;
  readonly total: number;
  readonly outcome: Outcome;
  readonly mddv: Figure | undefined;
  readonly isMddvDerived: boolean;
}

const YEAR = 12;

/** Prices one account's bills on any terms, with the MDDV that its usage gives where the file has none. */
export class AccountPricer {
  private readonly byClass = new Map<string, Map<FileBill, Figure>>();
  private readonly byRatchet = new Map<string, Map<FileBill, Figure>>();

  /** `bills` are in order, and each has its usage and its terms. */
  constructor(
    readonly tools: Tools,
    readonly bills: readonly FileBill[],
  ) {}

  price(bill: FileBill, given: TermSet, beforeTax: boolean): PricedBill | Doubt {
    const { pricer, termSets } = this.tools;
    let { mddv } = bill;
    let priced = pricer.price(given, bill, mddv);
    if (priced === NEEDS_MDDV) {
      mddv = (this.byClass.get(given.terms.code) ?? this.derive(given)).get(bill);
      if (mddv !== undefined) priced = pricer.price(given, bill, mddv);
    }
    if ('code' in priced) return priced;
    const { outcome } = priced;
    const termSet = beforeTax && outcome.untaxed ? termSets.with(given, outcome.untaxed) : given;
    if (termSet !== given) priced = pricer.price(termSet, bill, mddv);
    return 'code' in priced
      ? priced
      : { bill, termSet, total: priced.total, outcome, mddv, isMddvDerived: mddv !== bill.mddv };
  }

  /** By the class's own ratchet, or else by that of one of its alternatives. */
  private derive(termSet: TermSet): Map<FileBill, Figure> {
    const { facts } = this.tools;
    const day = this.bills.at(-1)?.to ?? 0;
    const code = facts.choices(termSet, day).find((it) => facts.rules('mddv-ratchet', it.code)(day).length > 0)?.code;
    const monthEnd = 'monthEnd' in termSet.terms.given || facts.rules('month-end', termSet.terms.code)(day).length > 0;
    const derived = entryOf(this.byRatchet, `${code ?? ''} ${String(monthEnd)}`, () =>
      code === undefined ? new Map<FileBill, Figure>() : this.ratcheted(code, monthEnd),
    );
    this.byClass.set(termSet.terms.code, derived);
    return derived;
  }

  /** The winter before the first bill is unknown, so the first year's stands in for it. */
  private ratcheted(code: string, monthEnd: boolean): Map<FileBill, Figure> {
    const { facts } = this.tools;
    const rulesOn = facts.rules('mddv-ratchet', code);
    const bills = this.bills.filter(({ to }) => rulesOn(to).length > 0);
    const names = billingMonths(
      bills.map(({ from, to }) => ({ from: facts.calendarDay(from), to: facts.calendarDay(to) })),
    );
    const months = bills.map(({ from, to, therms }, at) => {
      return {
        from: facts.calendarDay(from),
        to: facts.calendarDay(to),
        therms,
        month: names[at],
        rule: rulesOn(to)[0],
      } as RuledMonth;
    });
    const first = months.slice(0, YEAR);
    if (!first[0]) return new Map();
    const wholeYear = { ...first[0].rule, 'look-back-months': YEAR };
    const initial = initialFromHistory(first) ?? highestWithin(first, first.length - 1, wholeYear, monthEnd);
    const rows = ratchet(months, { index: 0, initial, isStated: false }, monthEnd);
    return new Map(rows.some(({ peak }) => peak) ? bills.map((bill, at) => [bill, rows[at]?.mddv ?? initial]) : []);
  }
}
