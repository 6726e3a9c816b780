import type { LedgerEvent } from '../../../events/log/event-table';
import { digestOf, eventsOfFiling } from '../../../events/log/filing-events';
import { compareText } from '../../../events/values/calendar';
import type { Fault } from '../../../events/values/error';
import { say, the, type Words } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import type { Standing } from '../../../projections/register/filing-register';
import { checkFilings, checkSize, type ReadFile } from './check-filings';

/**
 * `superseded`: this content was recorded before, and a correction has since replaced it.
 * `kept`: a shipped filing differs from the user's own version, which stays.
 */
export type Outcome = 'recorded' | 'corrected' | 'unchanged' | 'superseded' | 'kept';

export type Intent =
  { readonly as: 'record' } | { readonly as: 'shipped' } | { readonly as: 'correction'; readonly reason: string };

export interface FilingsPlan {
  readonly before: Book;
  readonly after: Book;
  /** The files that add something to the book. */
  readonly files: readonly ReadFile[];
  readonly outcomes: ReadonlyMap<string, Outcome>;
  readonly commits: readonly (readonly LedgerEvent[])[];
  readonly faults: readonly Fault<Words>[];
}

const SHIPPED_REASON = 'Brought up to date with the filing that ships with ratebook.';

/** What a file means for a book that has `standing` under its id. */
function outcomeOf(
  { filing }: ReadFile,
  standing: Standing | undefined,
  intent: Intent,
): Outcome | { refused: Words; key?: string } {
  const id = filing.filing;
  if (!standing) {
    if (intent.as !== 'correction') return 'recorded';
    return {
      refused: say`${filing.book} has no filing ${id} to correct. Use ${the.command('record')} for a new filing.`,
    };
  }
  const digest = digestOf(filing);
  if (standing.version.opening.digest === digest) return 'unchanged';
  const superseded = standing.versions.some(({ opening }) => opening.digest === digest);
  if (intent.as === 'shipped') {
    if (standing.version.opening.origin !== 'shipped') return 'kept';
    // An older release must not undo what a newer one corrected.
    return superseded ? 'superseded' : 'corrected';
  }
  if (intent.as === 'record') {
    if (superseded) return 'superseded';
    return {
      refused: say`Filing ${id} is already recorded with other content. To mend it, use ${the.command('correct')}.`,
    };
  }
  const [decided] = standing.decisions;
  if (decided && filing.status !== 'proposed') {
    return {
      key: 'status',
      refused: `Filing ${id} has decisions on record, so its correction must keep the status proposed.`,
    };
  }
  if (decided && filing.issued > decided.decision.date) {
    return {
      key: 'issued',
      refused: say`Filing ${id} cannot be issued after its first decision, on ${the.day(decided.decision.date)}.`,
    };
  }
  return 'corrected';
}

/** Decides what one book's files come to. It writes nothing. */
export function planFilings(book: Book, given: readonly ReadFile[], intent: Intent): FilingsPlan {
  const outcomes = new Map<string, Outcome>();
  const firstFiles = new Map<string, ReadFile>();
  const faults: Fault<Words>[] = [];
  const files: ReadFile[] = [];
  const inOrder = given.toSorted(
    ({ filing: a }, { filing: b }) => compareText(a.issued, b.issued) || compareText(a.filing, b.filing),
  );
  for (const file of inOrder) {
    const id = file.filing.filing;
    const twin = firstFiles.get(id);
    if (twin && digestOf(twin.filing) !== digestOf(file.filing)) {
      faults.push(file.fault(['filing'], `${twin.name} is also filing ${id}, with other content.`));
    }
    if (twin) continue;
    firstFiles.set(id, file);
    const outcome = outcomeOf(file, book.filings.standing(id, { position: book.head.position }), intent);
    if (typeof outcome !== 'string') faults.push(file.fault([outcome.key ?? 'filing'], outcome.refused));
    else outcomes.set(id, outcome);
    if (outcome === 'recorded' || outcome === 'corrected') files.push(file);
  }

  const commits = files.map(({ name, filing }) => {
    const origin = intent.as === 'shipped' ? 'shipped' : undefined;
    const reason = intent.as === 'correction' ? intent.reason : SHIPPED_REASON;
    const events = eventsOfFiling(filing, { origin, ...(outcomes.get(filing.filing) === 'corrected' && { reason }) });
    checkSize(name, events);
    return events;
  });
  const checked = checkFilings(book, files);
  return { before: book, after: checked.after, files, outcomes, commits, faults: [...faults, ...checked.faults] };
}
