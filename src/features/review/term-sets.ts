import { entryOf } from '../../../projections/ordering/sorted-list';
import type { BillTerms } from '../../pricing/plan';

/** A bill's terms without its dates, which many bills share. */
export interface TermSet {
  readonly id: number;
  readonly terms: BillTerms;
}

/** Other terms for a bill. Use one object for each change, since it is remembered by its identity. */
export type TermsChange = Partial<Pick<BillTerms, 'code' | 'options' | 'billType' | 'without'>>;

/** Gives equal terms one number, so that their bills share plans. */
export class TermSets {
  private readonly byTerms = new Map<string, TermSet>();
  private readonly changed = new WeakMap<TermsChange, Map<TermSet, TermSet>>();

  of(given: BillTerms): TermSet {
    const terms = { ...given, from: '', to: '' };
    return entryOf(this.byTerms, JSON.stringify(terms), () => ({ id: this.byTerms.size, terms }));
  }

  /** The charges that `change` leaves out are added to those that the set leaves out. */
  with(termSet: TermSet, change: TermsChange): TermSet {
    let known = this.changed.get(change);
    if (!known) this.changed.set(change, (known = new Map<TermSet, TermSet>()));
    const { terms } = termSet;
    const { code = terms.code, options = terms.options, billType = terms.billType } = change;
    return (
      known.get(termSet) ??
      entryOf(known, termSet, () =>
        this.of({ ...terms, code, options, billType, without: [...terms.without, ...(change.without ?? [])] }),
      )
    );
  }
}
