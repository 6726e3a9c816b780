import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Said } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import type { Source } from '../../../projections/timeline/source';

export type FindingCode =
  | 'not-in-source'
  | 'unexplained'
  | 'printed-mismatch'
  | 'position-mismatch'
  | 'revision-out-of-order'
  | 'revision-reused'
  | 'missing-revisions'
  | 'retroactive'
  | 'placeholder'
  | 'not-on-record'
  | 'overdue'
  | 'missing-month'
  | 'balance-changed-sign'
  | 'balance-without-rate'
  | 'accepted'
  | 'no-rates';

/** Holds nothing of the ledger's position or the day asked about, so that findings can be compared between answers. */
export interface Finding extends Said {
  readonly code: FindingCode;
  /** An `error` is a record that contradicts itself; a `warning`, one that is incomplete or unusual. */
  readonly severity: 'error' | 'warning';
  readonly filing: string;
  /** Null where the source is an exhibit, or is more than one sheet. */
  readonly sheet: Source['sheet'];
  /** Each of these four is given where the finding is about exactly one. */
  readonly class?: string;
  readonly charge?: string;
  readonly block?: number;
  readonly component?: string;
  /** The deferral account, where it is about one. */
  readonly account?: string;
  /** Where it is about several. */
  readonly classes?: readonly string[];
  /** The days it concerns; `until` is null where they have no end. */
  readonly from?: Day;
  readonly until?: Day | null;
  readonly amount?: Figure;
}

export type Check = (tariff: Tariff, on: Day) => Finding[];
