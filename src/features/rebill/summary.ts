import type { PostingLine } from '../../../events/accounts/posting-line';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Answer } from '../../../projections/answer';
import type { Certainty, Warning } from '../../../projections/timeline/evidence';
import type { Break, Understanding } from '../usage';

/** Of the rows that were billed. `totalBefore` and `refund` are null unless two views were compared. */
export interface ClassSummary {
  readonly class: string;
  readonly rows: number;
  readonly therms: Figure;
  readonly total: Figure;
  readonly totalBefore: Figure | null;
  readonly refund: Figure | null;
}

/** `amount` is billed less total. */
export interface Differences {
  readonly rows: number;
  readonly amount: Figure;
}

export interface RebillSummary extends Answer, Understanding {
  readonly rows: number;
  readonly errors: number;
  /** Of every row whose usage could be read, those with errors too. */
  readonly therms: Figure;
  readonly total: Figure;
  /** The weakest of the rows'. Null if none was billed. */
  readonly certainty: Certainty | null;
  /** Each code once, with the message of one of its rows. */
  readonly warnings: readonly (Warning & { readonly rows: number })[];
  readonly classes: readonly ClassSummary[];
  /** Null if the file has no billed amounts. A row is `unsure` if it differs and a doubt may explain that. */
  readonly billed: {
    readonly matching: number;
    readonly overBilled: Differences;
    readonly underBilled: Differences;
    readonly unsure: Differences;
  } | null;
  /** The earlier view, if one was given. `refund` is its total less the main view's. */
  readonly before: {
    readonly position: number;
    readonly knownOn: Day | null;
    readonly certainty: Certainty | null;
    readonly total: Figure;
    readonly refund: Figure;
    readonly rowsChanged: number;
  } | null;
  /** Only with `monthly` or `weatherAccount`, and if no row failed: a table that `post` takes. */
  readonly postings?: readonly PostingLine[];
  readonly gaps: number;
  readonly overlaps: number;
  /** The first few of the gaps and overlaps, and of the errors. The output has them all. */
  readonly firstBreaks: readonly Break[];
  readonly firstErrors: readonly { readonly line: number; readonly error: string }[];
}
