import type { Filing } from '../../../events/filings/filing';
import type { Verdict } from '../../../events/filings/kinds';
import type { FilingCommit, LoneCommit } from '../../../events/log/commit';
import { recordedFiling } from '../../../events/log/filing-events';
import type { Day } from '../../../events/values/calendar';
import type { Book } from '../../../projections/book';
import type { Standing, Status } from '../../../projections/register/filing-register';
import { effectsOfCommit, type PreviewedChange } from '../../../projections/timeline/effects';
import { type Edit, editsBetween } from './edits';
import { versionName } from './versions';

export interface FilingStep {
  readonly step: 'record' | 'correct' | Verdict;
  /** The filing's issue date or the decision's date. A correction has none: it holds for every date. */
  readonly date: Day | null;
  readonly order: string | null;
  readonly effective: Day | null;
  /** What was wrong. A decision that has one takes the place of the decision before it. */
  readonly reason: string | null;
  /** Only of an approval that is subject to refund. */
  readonly interim?: true;
  /** The number of the step's first event; `position` is that of its last. */
  readonly firstEvent: number;
  readonly position: number;
  readonly recordedAt: string;
  /** Null for what was recorded before ratebook kept this. */
  readonly by: string | null;
  /** Only of a correction: what it changed in the filing, and what that did to the rates. */
  readonly edits?: readonly Edit[];
  readonly changes?: readonly PreviewedChange[];
}

export interface FilingSummary extends Readonly<Pick<Filing, 'filing' | 'title' | 'issued' | 'dockets' | 'orders'>> {
  readonly status: Status;
  /** Whether its rates are in force subject to refund. */
  readonly interim: boolean;
  /** Names its content as it now stands. A correction gives this as the version that it mends. */
  readonly version: string;
  readonly effective: Day;
  readonly changes: number;
  readonly replaces: string | null;
  readonly replacedBy: string | null;
  /** Who first recorded it. */
  readonly by: string | null;
  readonly history: readonly FilingStep[];
}

function describeStep(book: Book, commit: FilingCommit | LoneCommit<'decision'>): FilingStep {
  const { position } = commit.head;
  const recorded = { position, recordedAt: commit.recordedAt, by: commit.first.by ?? null };
  if (commit.type === 'decision') {
    const { decision: step, date, order = null, effective = null, reason = null, interim } = commit.decision;
    return { step, date, order, effective, reason, ...(interim && { interim }), firstEvent: position, ...recorded };
  }
  const { reason = null, filing, issued, changeCount } = commit.opening;
  // An approval may have moved the date before a correction came.
  const { effective, versions } = book.filings.standing(filing, { position }) as Standing;
  const old = versions.at(-2);
  const terms = { order: null, effective, reason, firstEvent: position - changeCount - 1, ...recorded };
  if (!old) return { step: 'record', date: issued, ...terms };
  const edits = editsBetween(recordedFiling(old), recordedFiling(commit));
  return { step: 'correct', date: null, ...terms, edits, changes: effectsOfCommit(book, commit) };
}

export function summarizeFiling(
  book: Book,
  { version, versions, decisions, mistaken, status, isInterim, effective, replacedBy }: Standing,
): FilingSummary {
  const { filing, title, issued, dockets, orders, changeCount: changes } = version.opening;
  const history = [...versions, ...decisions, ...mistaken]
    .map((commit) => describeStep(book, commit))
    .sort((a, b) => a.position - b.position);
  return {
    filing,
    title,
    status,
    interim: isInterim,
    version: versionName(version),
    issued,
    effective,
    dockets,
    orders,
    changes,
    replaces: version.opening.replaces ?? null,
    replacedBy: replacedBy?.opening.filing ?? null,
    by: history[0]?.by ?? null,
    history,
  };
}
