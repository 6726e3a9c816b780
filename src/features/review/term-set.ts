import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { memoized } from '../../platform/memoized';
import type { BillTerms } from '../../pricing/plan';
import { writeOptions } from '../rates';

/** Other terms for a bill. Use one object for each change, since it is remembered by its identity. */
export type TermsChange = Partial<Pick<BillTerms, 'code' | 'options' | 'billType' | 'without'>>;

/** A bill's terms without its dates. Equal terms are one object, so that their bills share plans. */
export class TermSet {
  /** Terms with the same class and options have the same key. */
  readonly classAndOptions: string;

  /** The charges that `change` leaves out are added to those that the set leaves out. */
  readonly with = memoized((change: TermsChange): TermSet => {
    const { terms } = this;
    const { code = terms.code, options = terms.options, billType = terms.billType, without = [] } = change;
    return TermSet.among(this.all, { ...terms, code, options, billType, without: [...terms.without, ...without] });
  });

  private constructor(
    readonly id: number,
    readonly terms: BillTerms,
    private readonly all: Map<string, TermSet>,
  ) {
    this.classAndOptions = JSON.stringify([terms.code, terms.options]);
  }

  /** The one among `all` that has these terms. */
  static among(all: Map<string, TermSet>, given: BillTerms): TermSet {
    const terms = { ...given, from: '', to: '' };
    return getOrCreate(all, JSON.stringify(terms), () => new TermSet(all.size, terms, all));
  }

  describeOptions(): string {
    return writeOptions(this.terms.options) || 'the usual options';
  }
}
