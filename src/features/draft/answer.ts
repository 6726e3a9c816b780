import type { Options } from '../../../events/filings/change';
import type { Filing } from '../../../events/filings/filing';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import { describePlaces } from './price';
import type { Problem } from './reading';

/** Where in `source` something stands. */
interface DraftPlace {
  readonly line: number | null;
  readonly page: number | null;
}

/** Something that could not be read, or doesn't add up. */
export interface DraftProblem extends DraftPlace {
  readonly class: string | null;
  readonly charge: string | null;
  /** Such as `line 12` or `page 3`. */
  readonly place: string | null;
  readonly reason: string;
  /** The input that would settle it. */
  readonly field?: string;
}

export interface DraftFigure extends DraftPlace {
  /** The keys that lead to it in the filing's `data`. */
  readonly path: readonly (string | number)[];
  readonly class: string;
  /** Of a rule, its id. */
  readonly charge: string;
  /** Null for a printed total, and for a rule. */
  readonly component: string | null;
  /** From 1. Null where one figure is for all the blocks. */
  readonly block: number | null;
  readonly figure: Figure;
}

export interface DraftedFiling {
  readonly filing: string;
  readonly effective: Day;
  /** A name for its file. */
  readonly name: string;
  /** The filing file, in YAML. */
  readonly text: string;
  /** The same, as data. As JSON it is a filing file too. Null if a problem makes it no filing at all. */
  readonly data: Filing | null;
  readonly figures: readonly DraftFigure[];
}

/** A typical month at the draft's rates. It has a total, or else the reason why it is refused. */
export interface DraftBill {
  readonly class: string;
  readonly options: Options;
  readonly on: Day;
  readonly usage: Figure;
  readonly unit: Unit;
  readonly total: Figure | null;
  /** Says what the total leaves out. */
  readonly label: string | null;
  readonly refused: string | null;
}

/** A line of the file, for showing beside its draft. A table's cells are parted by tabs. */
export interface SourceLine {
  /** In a PDF, the lines of all its pages are counted together. */
  readonly line: number;
  readonly page: number | null;
  readonly text: string;
}

/** The heading and `text` are those of the last of `filings`. */
export interface Draft {
  readonly book: string;
  readonly filing: string;
  readonly title: string;
  readonly issued: Day;
  readonly effective: Day;
  readonly classes: readonly string[];
  /** The filing file, in YAML. Where nothing could be drafted, it is only a comment. */
  readonly text: string;
  readonly problems: readonly DraftProblem[];
  /** What the reviewer should know, though nothing is wrong. */
  readonly notes: readonly string[];
  /** One for each effective date of a history that is not on record yet, the earliest first. */
  readonly filings: readonly DraftedFiling[];
  /** The dates whose figures differ from the record, each under the id of the filing that it would correct. */
  readonly corrections: readonly DraftedFiling[];
  /** The ids of the filings that already hold the other dates. */
  readonly onRecord: readonly string[];
  readonly currency: string;
  readonly bills: readonly DraftBill[];
  readonly source: readonly SourceLine[];
  /** The titles of a table's columns. */
  readonly columns: readonly string[] | null;
}

export function toProblem({ code, charge, place, reason, field }: Problem): DraftProblem {
  const subject = { class: code ?? null, charge: charge ?? null, place: place ? describePlaces([place]) : null };
  return { ...subject, line: place?.line ?? null, page: place?.page ?? null, reason, ...(field && { field }) };
}
