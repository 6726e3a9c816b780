// The body of one filing while it is drafted. Every figure in it still has its place in the file.
import type { RateChange, RuleChange } from '../../../../events/filings/change';
import type { ClassDefinition, PrintedTotal } from '../../../../events/filings/filing';
import type { Day } from '../../../../events/values/calendar';
import { type Figure, UNKNOWN } from '../../../../events/values/figure';
import type { Unit } from '../../../../events/values/units';
import { UNREAD } from '../labels/names';
import { type Place, type Price, type Terms } from '../price';
import type { Context } from '../reading';

/** A component of a rate, with a figure and a place for each block. */
export interface Part {
  readonly component: string;
  readonly within?: string;
  readonly figures: readonly Figure[];
  readonly places: readonly Place[];
  readonly terms: Terms;
  /** The filing whose lifetime for the component is carried on. */
  readonly after?: string;
}

/** One class's share of a change. Shares that agree in `change` are written as one. */
export interface Share {
  readonly code: string;
  readonly change: Partial<RateChange> & { readonly charge: string };
  /** With no `component` in the change, the charge is restated with these. */
  readonly parts: readonly Part[];
}

export interface Body extends Context {
  readonly day: Day;
  readonly unit: Unit;
  readonly classes: Map<string, ClassDefinition>;
  /** One list for each class's charge. */
  readonly shares: Share[][];
  readonly rules: { readonly price: Price; readonly rule: Partial<RuleChange> & Pick<RuleChange, 'rule' | 'with'> }[];
  readonly printed: (PrintedTotal & { readonly places: readonly Place[] })[];
  /** A note that holds for several classes is given once, with their codes. */
  readonly noteOnClass: (code: string, note: string) => void;
}

/** Thrown where a charge is given up. The rest of the file is still drafted. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly place?: Place,
  ) {
    super(reason);
  }
}

/** A change on these terms. A figure with no sheet to cite is only reported. */
export function onTerms<T extends object>(terms: Terms, change: T): Terms & T {
  return Object.assign({ kind: 'rate-sheet' }, terms, change, !terms.sheet && { basis: 'reported' });
}

/** Restates a charge as one unknown component, unless the change names the one component that it sets. */
export function unknownShare(code: string, change: Share['change'], component = change.component): Share {
  const parts = [{ component: component ?? UNREAD, figures: [UNKNOWN], places: [], terms: {} }];
  return { code, change: onTerms(change, { ...change, blocks: component ? undefined : [] }), parts };
}
