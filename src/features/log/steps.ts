import type { Verdict } from '../../../events/filings/kinds';
import type { Hash } from '../../../events/log/chain';
import type { Commit } from '../../../events/log/commit';
import { eventFiling, summarizeEvent } from '../../../events/log/event-table';
import { listEvents, type RatebookEvent } from '../../../events/log/ratebook-event';
import { Book } from '../../../projections/book';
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

/** `codes` narrows the changes to some classes. */
export function describeStep(book: Book, commit: Commit, codes: readonly string[]): Step {
  return { ...describeAppend(book, commit), changes: effectsOfCommit(book, commit, codes), events: listEvents(commit) };
}
