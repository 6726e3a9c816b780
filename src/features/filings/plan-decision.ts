import { describeFault, quoted, RatebookError } from '../../../events/values/error';
import { type Decision, decisionForm } from '../../../events/filings/filing';
import { eventOfDecision, type LedgerEvent } from '../../../events/log/ledger-event';
import { didYouMean } from '../../../events/values/suggest';
import { type Book, whatIf } from '../../../projections/book';
import { isPending, type Standing, type Status, STATUS_AFTER } from '../../../projections/register/filing-register';
import { describeRecordedFlaw } from './check-filings';
import { newUnresolvedReferences } from './checks/references';

export interface DecisionPlan {
  readonly before: Book;
  readonly after: Book;
  readonly status: Status;
  readonly commits: readonly (readonly LedgerEvent[])[];
}

export function readDecision(request: object): Decision {
  const decision = decisionForm.tidy(request);
  const [first] = decisionForm.faults(decision);
  if (!first) return decision as Decision;
  const field = String(first.path[0]);
  throw new RatebookError('bad-input', describeFault({ field, reason: first.reason }), { field });
}

function objection(
  { status, version, decisions }: Standing,
  { decision, date, effective }: Decision,
): string | undefined {
  const { issued } = version.opening;
  const last = decisions.at(-1)?.decision;
  if (!isPending(status)) return `it is ${status}, and only a proposal can be decided on`;
  if (date < issued) return `${date} is before it was issued, on ${issued}`;
  if (last && date < last.date) return `${date} is before its last decision, on ${last.date}`;
  if (last?.decision === decision && last.date === date) return `it is already suspended as of ${date}`;
  if (effective === undefined) return undefined;
  if (effective < issued && effective < version.opening.effective) return `it was issued after ${effective}`;
  const ends = version.changes.flatMap((change) => (change.effective === undefined ? (change.until ?? []) : []));
  const ended = ends.find((until) => until < effective);
  return ended && `one of its changes ends on ${ended}, before ${effective}. Correct its \`until\` first`;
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
  const refuse = (why: string): RatebookError =>
    new RatebookError('invalid-decision', `Cannot ${decision.decision} filing ${decision.filing}: ${why}`);
  const why = objection(standing, decision);
  if (why !== undefined) throw refuse(`${why}.`);

  const after = whatIf(book, [decision]);
  // An approval may outdate a rival proposal. Moving a date from under one is another matter.
  const mayOutdate = decision.decision === 'approve' && decision.effective === undefined;
  const flaws = newUnresolvedReferences(book, after).filter(({ proposal }) => !mayOutdate || proposal === undefined);
  if (flaws.length > 0) throw refuse(['', ...flaws.slice(0, 10).map(describeRecordedFlaw)].join('\n  '));
  return { before: book, after, status: STATUS_AFTER[decision.decision], commits: [[eventOfDecision(decision)]] };
}
