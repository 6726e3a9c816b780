import { dayFromNumber } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { memoized } from '../../platform/memoized';
import { deriveMddvs } from '../mddv';
import { classRules, eligibleChoices } from './choices';
import type { FileBill, PricedBill } from './file-bill';
import { type Doubt, NEEDS_MDDV, type TermSet } from './term-set';

/** Prices one account's bills on any terms, with the MDDV that its usage gives where the file has none. */
export class AccountPricer {
  private readonly byRatchet = new Map<string, Map<FileBill, Figure | undefined>>();

  /** Each bill's MDDV by the ratchet of the class, or else by that of one of its alternatives. */
  private readonly derivedMddvs = memoized((termSet: TermSet) => {
    const day = this.bills.at(-1)?.to ?? 0;
    const hasRatchet = (code: string): boolean => classRules(termSet, 'mddv-ratchet', code)(day).length > 0;
    const code = eligibleChoices(termSet, day).find((it) => hasRatchet(it.code))?.code;
    if (code === undefined) return undefined;
    const monthEnd = 'monthEnd' in termSet.terms.given || classRules(termSet, 'month-end')(day).length > 0;
    return getOrCreate(this.byRatchet, `${code} ${String(monthEnd)}`, () => {
      const rulesOn = classRules(termSet, 'mddv-ratchet', code);
      const months = this.bills.flatMap((bill) => {
        const [{ from, to, therms }, [rule]] = [bill, rulesOn(bill.to)];
        return rule ? { bill, from: dayFromNumber(from), to: dayFromNumber(to), therms, rule } : [];
      });
      const mddvs = deriveMddvs(months, monthEnd);
      return new Map(months.map(({ bill }, at) => [bill, mddvs[at]]));
    });
  });

  /** `bills` are in order, and each has its usage and its terms. `isGasOnly` says that their amounts hold no tax. */
  constructor(
    readonly bills: readonly FileBill[],
    readonly isGasOnly: boolean,
  ) {}

  price(bill: FileBill, termSet: TermSet, beforeTax = this.isGasOnly): PricedBill | Doubt {
    let { mddv } = bill;
    let priced = termSet.price(bill, mddv);
    if (priced === NEEDS_MDDV) {
      mddv = this.derivedMddvs(termSet)?.get(bill);
      if (mddv !== undefined) priced = termSet.price(bill, mddv);
    }
    if ('code' in priced) return priced;
    const { outcome } = priced;
    const pricedOn = beforeTax && outcome.untaxed ? termSet.with(outcome.untaxed) : termSet;
    if (pricedOn !== termSet) priced = pricedOn.price(bill, mddv);
    if ('code' in priced) return priced;
    return { bill, billed: bill.billed ?? 0, total: priced.total, termSet, pricedOn, outcome, mddv };
  }

  /** The same bill on other terms, or as it is if those cannot price it. */
  reprice(given: PricedBill, termSet: TermSet): PricedBill {
    const other = termSet === given.termSet ? given : this.price(given.bill, termSet);
    return 'code' in other ? given : other;
  }
}
