import type { Month } from '../../../events/accounts/month';
import type { InterestBase } from '../../../events/rules/account';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Outlook } from '../../../projections/accounts/outlook';
import type { AccountMonth } from '../../../projections/accounts/roll-forward';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { Source } from '../../../projections/timeline/source';

/** What one filing says of an account. */
export interface AccountTerms extends Source {
  readonly component: string;
  /** Null for the whole book. */
  readonly classes: readonly string[] | null;
  readonly grossUp: Figure | null;
  readonly interest: Figure | null;
  readonly interestOn: InterestBase;
  readonly tracks: string | null;
  readonly share: Figure;
}

/** Negative amounts are owed to customers. The source is that of the balance; the other terms are the latest. */
export interface Account extends Source {
  readonly account: string;
  readonly name: string;
  readonly component: string;
  /** On the first day, before the gross-up. */
  readonly balance: Figure;
  readonly yearly: Figure | null;
  readonly termMonths: number | null;
  readonly grossUp: Figure | null;
  /** What remains if the balance runs down evenly, as the filing plans. */
  readonly planned: Figure;
  /** What the first day's rates collect in a year. This key and the next two are null with no determinants. */
  readonly collectsYearly: Figure | null;
  readonly collected: Figure | null;
  /** The balance, less `collected` divided by the gross-up. */
  readonly remaining: Figure | null;
  /** Those that it opened with, and then each renewal. */
  readonly terms: readonly AccountTerms[];
  /** This key and the next three are given only with `monthly`. */
  readonly months?: readonly AccountMonth[];
  /** What the plan leaves at each month's end. */
  readonly plan?: readonly { readonly month: Month; readonly planned: Figure }[];
  /** The first month that lacks a figure, if one does. */
  readonly stopped?: { readonly month: Month; readonly reason: string } | null;
  /** Null if no month can be worked out. */
  readonly outlook?: Outlook | null;
}

export interface Accounts extends Answer, Assurance {
  readonly on: Day;
  readonly accounts: readonly Account[];
}
