import { entryOf } from '../../../projections/ordering/sorted-list';
import type { BillTerms } from '../../pricing/plan';

/** Other terms for a bill. Use one object for each change, since it is remembered by its identity. */
export type TermsChange = Partial<Pick<BillTerms, 'code' | 'options' | 'billType' | 'without'>>;

/** A bill's terms without its dates. Equal terms are one object, so that their bills share plans. */
export class TermSet {
  private readonly changed = new Map<TermsChange, TermSet>();

  private constructor(
    readonly id: number,
    readonly terms: BillTerms,
    private readonly all: Map<string, TermSet>,
  ) {}

  /** The one among `all` that has these terms. */
  static among(all: Map<string, TermSet>, given: BillTerms): TermSet {
    const terms = { ...given, from: '', to: '' };
    return entryOf(all, JSON.stringify(terms), () => new TermSet(all.size, terms, all));
  }

  /** The charges that `change` leaves out are added to those that the set leaves out. */
  with(change: TermsChange): TermSet {
    return this.changed.get(change) ?? entryOf(this.changed, change, () => this.apply(change));
  }

  private apply(change: TermsChange): TermSet {
    const { terms } = this;
    const { code = terms.code, options = terms.options, billType = terms.billType, without = [] } = change;
    return TermSet.among(this.all, { ...terms, code, options, billType, without: [...terms.without, ...without] });
  }

  describeOptions(): string {
    const pairs = Object.entries(this.terms.options).map((pair) => pair.join('='));
    return pairs.join(' ') || 'the usual options';
  }
}
