import { dayFromNumber } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { billingMonths, highestWithin, initialFromHistory, ratchet, type RuledMonth } from '../mddv';
import type { Doubt, FileBill, PricedBill } from './file-bill';
import { NEEDS_MDDV, type TermsPricer } from './terms-pricer';
import type { TariffFacts } from './tariff-facts';
import type { TermSet } from './term-set';

const YEAR = 12;

/** Prices one account's bills on any terms, with the MDDV that its usage gives where the file has none. */
export class AccountPricer {
  private readonly byClass = new Map<string, Map<FileBill, Figure>>();
  private readonly byRatchet = new Map<string, Map<FileBill, Figure>>();

  /** `bills` are in order, and each has its usage and its terms. `isGasOnly` says that their amounts hold no tax. */
  constructor(
    readonly pricer: TermsPricer,
    readonly facts: TariffFacts,
    readonly bills: readonly FileBill[],
    readonly isGasOnly: boolean,
  ) {}

  price(bill: FileBill, termSet: TermSet, beforeTax = this.isGasOnly): PricedBill | Doubt {
    const { pricer } = this;
    let { mddv } = bill;
    let priced = pricer.price(termSet, bill, mddv);
    if (priced === NEEDS_MDDV) {
      mddv = (this.byClass.get(termSet.terms.code) ?? this.derive(termSet)).get(bill);
      if (mddv !== undefined) priced = pricer.price(termSet, bill, mddv);
    }
    if ('code' in priced) return priced;
    const { outcome } = priced;
    const pricedOn = beforeTax && outcome.untaxed ? termSet.with(outcome.untaxed) : termSet;
    if (pricedOn !== termSet) priced = pricer.price(pricedOn, bill, mddv);
    if ('code' in priced) return priced;
    return { bill, billed: bill.billed ?? 0, total: priced.total, termSet, pricedOn, outcome, mddv };
  }

  /** The same bill on other terms, or as it is if those cannot price it. */
  reprice(given: PricedBill, termSet: TermSet): PricedBill {
    const other = termSet === given.termSet ? given : this.price(given.bill, termSet);
    return 'code' in other ? given : other;
  }

  /** By the class's own ratchet, or else by that of one of its alternatives. */
  private derive(termSet: TermSet): Map<FileBill, Figure> {
    const { code, monthEnd } = this.facts.ratchetClass(termSet, this.bills.at(-1)?.to ?? 0);
    const derived = getOrCreate(this.byRatchet, `${code ?? ''} ${String(monthEnd)}`, () =>
      code === undefined ? new Map<FileBill, Figure>() : this.ratcheted(code, monthEnd),
    );
    this.byClass.set(termSet.terms.code, derived);
    return derived;
  }

  /** The winter before the first bill is unknown, so the first year's stands in for it. */
  private ratcheted(code: string, monthEnd: boolean): Map<FileBill, Figure> {
    const rulesOn = this.facts.rules('mddv-ratchet', code);
    const bills = this.bills.filter(({ to }) => rulesOn(to).length > 0);
    const months = bills.map(({ from, to, therms }) => {
      return { from: dayFromNumber(from), to: dayFromNumber(to), therms, month: '', rule: rulesOn(to)[0] };
    }) as RuledMonth[];
    billingMonths(months).forEach((month, at) => Object.assign(months[at] ?? {}, { month }));
    const first = months.slice(0, YEAR);
    if (!first[0]) return new Map();
    const initial =
      initialFromHistory(first) ??
      highestWithin(first, first.length - 1, { ...first[0].rule, 'look-back-months': YEAR }, monthEnd);
    const rows = ratchet(months, { index: 0, initial, isStated: false }, monthEnd);
    return new Map(rows.some(({ peak }) => peak) ? bills.map((bill, at) => [bill, rows[at]?.mddv ?? initial]) : []);
  }
}
