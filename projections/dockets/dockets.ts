import { docketKey, type Milestone, STAGES } from '../../events/filings/milestone';
import type { FilingCommit } from '../../events/log/commit';
import { compareText, type Day } from '../../events/values/calendar';
import { quoted, RatebookError } from '../../events/values/error';
import { didYouMean } from '../../events/values/suggest';
import type { Book } from '../book';
import type { Tariff } from '../tariff';

export interface RecordedMilestone extends Milestone {
  readonly date: Day;
  /** The filing that puts it on record. */
  readonly filing: string;
}

/** Those that a filing names anywhere: in its heading, on a change or on a milestone. */
export function docketsIn({ opening, changes }: FilingCommit): string[] {
  const named = [...changes, ...(opening.positions ?? [])].flatMap(({ docket }) => docket ?? []);
  return [...new Set([...opening.dockets, ...named])];
}

/** The dockets of a filing's changes that name none: those that no change has taken, or else all. */
export function defaultDockets({ opening, changes }: FilingCommit): readonly string[] {
  const taken = new Set(changes.flatMap(({ docket }) => (docket === undefined ? [] : docketKey(docket))));
  const rest = opening.dockets.filter((docket) => !taken.has(docketKey(docket)));
  return rest.length > 0 ? rest : opening.dockets;
}

export function everyDocket({ filings, head }: Book): Set<string> {
  return new Set(filings.standings({ position: head.position }).flatMap(({ versions }) => versions.flatMap(docketsIn)));
}

/** The docket as the book spells it. */
export function findDocket(book: Book, typed: string): string {
  const known = everyDocket(book);
  const found = [...known].find((docket) => docketKey(docket) === docketKey(typed));
  if (found !== undefined) return found;
  const message = `${book.id} has no docket ${quoted(typed)}.${didYouMean(typed, known)}`;
  throw new RatebookError('unknown-docket', message, { field: 'docket' });
}

/**
 * The milestones of every docket, or of one, in order. Each is known from its own date, since a later filing may quote
 * it, and it stays on record whatever becomes of that filing.
 */
export function milestonesIn({ book, view: { position, knownOn } }: Tariff, docket?: string): RecordedMilestone[] {
  return book.filings
    .standings({ position })
    .flatMap(({ version: { opening } }) =>
      (opening.positions ?? []).map((each) => ({ ...each, date: each.date ?? opening.issued, filing: opening.filing })),
    )
    .filter(
      (each) => each.date <= (knownOn ?? each.date) && docketKey(each.docket) === docketKey(docket ?? each.docket),
    )
    .sort((a, b) => compareText(a.date, b.date) || STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));
}
