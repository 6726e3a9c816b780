import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Said } from '../../../events/values/wording';
import type { Answer } from '../../../projections/answer';
import type { Certainty, Warning } from '../../../projections/timeline/evidence';
import type { Source } from '../../../projections/timeline/source';
import type { Understanding } from '../usage';

export const FINDING_CODES = ['over-billed', 'under-billed', 'duplicate', 'gap', 'overlap'] as const;
export type FindingCode = (typeof FINDING_CODES)[number];

/** A row of the file, as it was read. */
export interface ReviewedRow {
  readonly invoice: string | null;
  readonly class: string | null;
  readonly from: Day;
  readonly to: Day;
  readonly therms: Figure | null;
  readonly billed: Figure | null;
  /** By the tariff, before any markup. */
  readonly total: Figure | null;
}

export interface BillFinding extends Said {
  readonly code: FindingCode;
  readonly line: number;
  /** Billed less due, so an under-billed amount is negative. It is zero for a gap or an overlap. */
  readonly amount: Figure;
  /** The line of the bill that this one copies, overlaps or fails to meet. */
  readonly otherLine: number | null;
  readonly row: ReviewedRow;
}

/** An account's bills that cannot be judged for one and the same reason. */
export interface Unjudged {
  readonly code: string;
  readonly reason: string;
  readonly lines: readonly number[];
}

/** The monthly usage at which a choice costs what the present one does, at the latest bill's rates and MDDV. */
export interface BreakEven {
  readonly therms: Figure;
  /** Set where it is a multiple of the MDDV, whatever that is. */
  readonly perMddv: Figure | null;
  /** On which side of it this choice is the cheaper. */
  readonly cheaper: 'above' | 'below';
}

export interface RankedChoice {
  readonly class: string;
  readonly options: Options;
  /** Before tax, as is the saving against the present choice. */
  readonly total: Figure;
  readonly saving: Figure;
  readonly isPresent: boolean;
  readonly breakEven: BreakEven | null;
}

export interface Deadline extends Pick<Source, 'filing' | 'sheet'> {
  readonly name: string;
  readonly date: Day;
}

export interface Cheapest extends RankedChoice {
  /** How much of the account's usage was compared. */
  readonly bills: number;
  readonly days: number;
  readonly certainty: Certainty;
  /** Whether some choice was priced on an MDDV that the ratchet gave. */
  readonly mddvDerived: boolean;
  /** The next last day to elect the service. */
  readonly deadline: Deadline | null;
  /** The cheapest first. */
  readonly ranking: readonly RankedChoice[];
  readonly notPriced: readonly { readonly class: string; readonly options: Options; readonly reason: string }[];
}

export interface AccountName {
  /** The account, with its meter and its site where those tell it from another. */
  readonly name: string;
  /** Null where the file doesn't say. */
  readonly account: string | null;
  readonly meter: string | null;
  readonly site: string | null;
}

export interface AccountReview extends AccountName {
  /** The class of its latest bill. */
  readonly class: string | null;
  /** These two count duplicates, but not a bill that was cancelled. */
  readonly bills: number;
  readonly billed: Figure;
  /** By the tariff, before any markup, of the bills that could be priced. Duplicates are left out. */
  readonly total: Figure;
  /** The steady percentage that was taken for tax. Null where none was looked for, or none can be told. */
  readonly markupPercent: Figure | null;
  /** False where the markup was stated, or there is none. */
  readonly isMarkupInferred: boolean;
  /** The sum of the findings' amounts. */
  readonly owed: Figure;
  /** The findings' amounts whatever their sign, and the saving. */
  readonly atStake: Figure;
  readonly findings: readonly BillFinding[];
  readonly unjudged: readonly Unjudged[];
  /** Null if no bill could be priced. */
  readonly cheapest: Cheapest | null;
  /** The name of its claim's file, if it is owed money. */
  readonly claim: string | null;
  readonly notes: readonly string[];
}

export interface ReviewTotals {
  readonly accounts: number;
  readonly bills: number;
  /** Bills that a cancel row took back. */
  readonly cancelled: number;
  readonly unjudged: number;
  readonly billed: Figure;
  readonly total: Figure;
  readonly findings: readonly { readonly code: FindingCode; readonly count: number; readonly amount: Figure }[];
  /** Of the accounts that are owed money, which `claims` counts. */
  readonly owed: Figure;
  readonly claims: number;
  readonly saving: Figure;
}

export interface Review extends Answer, Understanding {
  /** What the file's amounts were taken for. Null if it has none. */
  readonly compared: 'gas-charges' | 'total' | null;
  readonly totals: ReviewTotals;
  /** The most money at stake first. */
  readonly accounts: readonly AccountReview[];
  /** The weakest of the bills'. Null if none was priced. */
  readonly certainty: Certainty | null;
  /** Each code once, with the message of one of its bills. */
  readonly warnings: readonly (Warning & { readonly rows: number })[];
}
