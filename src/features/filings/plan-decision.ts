import type { Decision } from '../../../events/filings/filing';
import { type LedgerEvent, newEvent } from '../../../events/log/event-table';
import { quoted, RatebookError } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import { joinWords, say, the, type Words } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import { isPending, type Standing, type Status, STATUS_AFTER } from '../../../projections/register/filing-register';
import { describeRecordedFault } from './check-filings';
import { newUnresolvedReferences } from './checks/references';

export interface DecisionPlan {
  readonly before: Book;
  readonly after: Book;
  readonly status: Status;
  readonly commits: readonly (readonly LedgerEvent[])[];
}

function objection(
  { status, version, decisions, replacedBy }: Standing,
  { decision, date, effective }: Decision,
): Words | undefined {
  const { issued } = version.opening;
  const last = decisions.at(-1)?.decision;
  // A suspension that came before the replacement may still be recorded after it.
  if (replacedBy && (decision !== 'suspend' || date > replacedBy.opening.issued)) {
    return say`filing ${replacedBy.opening.filing} replaced it on ${the.day(replacedBy.opening.issued)}`;
  }
  if (!replacedBy && !isPending(status)) return `it is ${status}, and only a proposal can be decided on`;
  if (date < issued) return say`${the.day(date)} is before it was issued, on ${the.day(issued)}`;
  if (last && date < last.date) return say`${the.day(date)} is before its last decision, on ${the.day(last.date)}`;
  if (last?.decision === decision && last.date === date) return say`it is already suspended as of ${the.day(date)}`;
  if (effective === undefined) return undefined;
  if (effective < issued && effective < version.opening.effective)
    return say`it was issued after ${the.day(effective)}`;
  const ends = version.changes.flatMap((change) => (change.effective === undefined ? (change.until ?? []) : []));
  const ended = ends.find((until) => until < effective);
  return (
    ended &&
    say`one of its changes ends on ${the.day(ended)}, before ${the.day(effective)}. Correct its ${the.key('until')} first`
  );
}

/** Checks a decision against the book. It writes nothing. */
export function planDecision(book: Book, decision: Decision): DecisionPlan {
  const view = { position: book.head.position };
  const standing = book.filings.standing(decision.filing, view);
  if (!standing) {
    const hint = didYouMean(
      decision.filing,
      book.filings.standings(view).map(({ version }) => version.opening.filing),
    );
    throw new RatebookError('unknown-filing', `${book.id} has no filing ${quoted(decision.filing)}.${hint}`, {
      field: 'filing',
    });
  }
  const refuse = (why: Words): RatebookError =>
    new RatebookError('invalid-decision', say`Cannot ${decision.decision} filing ${decision.filing}: ${why}`);
  const why = objection(standing, decision);
  if (why !== undefined) throw refuse(say`${why}.`);

  const commits = [[newEvent('decision', decision)]];
  const after = book.whatIf(commits);
  // An approval may outdate a rival proposal. Moving a date from under one is another matter.
  const mayOutdate = decision.decision === 'approve' && decision.effective === undefined;
  const faults = newUnresolvedReferences(book, after).filter(({ proposal }) => !mayOutdate || proposal === undefined);
  if (faults.length > 0) throw refuse(joinWords(['', ...faults.slice(0, 10).map(describeRecordedFault)], '\n  '));
  return { before: book, after, status: STATUS_AFTER[decision.decision], commits };
}
