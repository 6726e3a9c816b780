import { entryOf } from '../../../projections/ordering/sorted-list';
import type { BillTerms } from '../../pricing/plan';

/** Bills whose terms are the same but for their dates. */
export interface Kind {
  readonly id: number;
  readonly terms: BillTerms;
}

/** Other terms for a bill. Use one object for each change, since it is remembered by its identity. */
export type TermsChange = Partial<Pick<BillTerms, 'code' | 'options' | 'billType' | 'without'>>;

/** Gives equal terms one number, so that their bills share plans. */
export class Kinds {
  private readonly byTerms = new Map<string, Kind>();
  private readonly changed = new WeakMap<TermsChange, Map<Kind, Kind>>();

  of(given: BillTerms): Kind {
    const terms = { ...given, from: '', to: '' };
    return entryOf(this.byTerms, JSON.stringify(terms), () => ({ id: this.byTerms.size, terms }));
  }

  /** What `change` leaves out is left out as well as what the kind does. */
  with(kind: Kind, change: TermsChange): Kind {
    let known = this.changed.get(change);
    if (!known) this.changed.set(change, (known = new Map<Kind, Kind>()));
    const { terms } = kind;
    const { code = terms.code, options = terms.options, billType = terms.billType } = change;
    return (
      known.get(kind) ??
      entryOf(known, kind, () =>
        this.of({ ...terms, code, options, billType, without: [...terms.without, ...(change.without ?? [])] }),
      )
    );
  }
}
