import type { Verdict } from '../../../events/filings/kinds';
import type { Hash } from '../../../events/log/chain';
import type { Commit } from '../../../events/log/commit';
import { eventFiling, summarizeEvent } from '../../../events/log/event-table';
import { listEvents, type RatebookEvent } from '../../../events/log/ratebook-event';
import { Book } from '../../../projections/book';
import { Folds } from '../../../projections/folds';
import type { Status } from '../../../projections/register/filing-register';
import { effectsOfCommit, type PreviewedChange } from '../../../projections/timeline/effects';

/** One append to the log. */
export interface Append {
  /** Null where the append is about no filing. */
  readonly filing: string | null;
  /** What was done to the filing, or else the kind of event, such as `attachment`. */
  readonly action: 'record' | 'correct' | Verdict | Exclude<Commit['type'], 'filing' | 'decision'>;
  readonly position: number;
  readonly head: Hash;
  /** The filing's, after the step. A pending proposal's changes are those that it would bring if approved. */
  readonly status: Status | null;
  readonly summary: string;
  readonly recordedAt: string;
  readonly by: string | null;
}

/** An append, and what it did to the rates. */
export interface Step extends Append {
  /** What the append's dry run showed. */
  readonly changes: readonly PreviewedChange[];
  readonly events: readonly RatebookEvent[];
}

function commitAction(commit: Commit): Append['action'] {
  if (commit.type === 'filing') return commit.opening.reason === undefined ? 'record' : 'correct';
  return commit.type === 'decision' ? commit.decision.decision : commit.type;
}

export function describeAppend(book: Book, commit: Commit): Append {
  const { first, recordedAt } = commit;
  const { position, hash } = commit.head;
  const filing = eventFiling(first) ?? null;
  const status = filing === null ? null : (book.filings.standing(filing, { position })?.status ?? null);
  const told = { status, summary: summarizeEvent(first), recordedAt, by: first.by ?? null };
  return { filing, action: commitAction(commit), position, head: hash, ...told };
}

/**
 * Describes a book's commits, which it must be given in order. `codes` narrows the changes to some classes. Later commits
 * make a step slower to work out, so while it is behind the book it folds a copy that has none.
 */
export function stepDescriber(codes: readonly string[]): (book: Book, commit: Commit) => Step {
  let copy: Folds | undefined;
  return (book, commit) => {
    const { position } = commit.head;
    const isBehind = position < book.head.position;
    if (isBehind) copy ??= new Folds([], book.upTo(position - 1).commits());
    copy?.apply(commit);
    const then = copy ? new Book(book.id, copy) : book;
    if (!isBehind) copy = undefined;
    return {
      ...describeAppend(then, commit),
      changes: effectsOfCommit(then, commit, codes),
      events: listEvents(commit),
    };
  };
}
