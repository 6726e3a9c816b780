import type { Month } from '../../../events/accounts/month';
import type { Options } from '../../../events/filings/change';
import type { RuleName } from '../../../events/rules';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Status } from '../../../projections/register/filing-register';
import type { Certainty } from '../../../projections/timeline/evidence';
import type { Cause } from '../../../projections/timeline/rate-changes';

/** One component's change in one block, or the start or end of a rule, such as a bill credit. */
export interface ComponentChange extends Cause {
  readonly on: Day;
  /** Null for a rule of the whole book. */
  readonly class: string | null;
  /** For a rule, its mechanism. `component` is then its id. */
  readonly charge: string;
  readonly per: string | null;
  readonly block: number;
  /** Only where the charge's bounds move: the usage that is compared. `block` is then the new block that bills it. */
  readonly usage?: { readonly above: Figure | null; readonly upTo: Figure | null };
  /** The option values that it is conditional on. */
  readonly when: Options | null;
  /** The component that already contains it. */
  readonly within: string | null;
  readonly certainty: Certainty;
  /** Of its filing. */
  readonly status: Status;
  /** Set where the other day's rate is on record only as a sum, so that this component's own change is not known. */
  readonly unsplit?: true;
  /** Only for a rule, with its parameters. */
  readonly rule?: { readonly rule: RuleName; readonly with: object };
}

/** The quantity that a change's dollars are worked on, and where it came from. */
export interface ChangeVolume {
  readonly source: 'determinants' | 'posted';
  /** In the unit of the charge. Where that changes, it is the new one. */
  readonly quantity: Figure;
  /** The first and last posted month. Null for determinants. */
  readonly from: Month | null;
  readonly to: Month | null;
}

export interface PricedChange extends ComponentChange {
  /** Only where there are volumes: dollars a year. Null where they have none for it, as for another alternative. */
  readonly dollars?: Figure | null;
  /** What `dollars` is worked on. */
  readonly volume?: ChangeVolume | null;
}
