import type { Decision, RecordedDecision } from '../../../events/filings/filing';
import { newEvent } from '../../../events/log/event-table';
import { RatebookError } from '../../../events/values/error';
import { joinWords, mention, say, the, type Words } from '../../../events/values/wording';
import { isPending, type Standing, type Status, STATUS_AFTER } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import type { Write } from '../../../projections/timeline/effects';
import type { Decider } from '../../platform/ledger/decider';
import { acceptedKey, type CheckedWrite, markAccepted, type Mistake, refuseUnaccepted } from '../audit';
import { findFiling } from '../documents';
import { describeRecordedFault } from './check-filings';
import { newUnresolvedReferences } from './checks/references';
import { type Edit, editsInKeys } from './edits';
import { mistakesInFiling } from './mistakes';
import { mistakenDecisionDates } from './mistakes/dates';

interface DecisionCommand extends Decision, Pick<CheckedWrite, 'accept' | 'dryRun'> {
  /** Why it takes the place of the last decision. */
  readonly correct?: string;
}

interface DecisionPlan extends Write {
  readonly status: Status;
  readonly mistakes: readonly Mistake[];
  readonly edits: readonly Edit[];
}

function objection(
  { status, isInterim, version, decisions, replacedBy }: Standing,
  { decision, date, effective, interim }: Decision,
): Words | undefined {
  const { issued } = version.opening;
  const last = decisions.at(-1)?.decision;
  // A suspension that came before the replacement may still be recorded after it.
  if (replacedBy && (decision !== 'suspend' || date > replacedBy.opening.issued)) {
    return say`filing ${replacedBy.opening.filing} replaced it on ${the.day(replacedBy.opening.issued)}`;
  }
  if (isInterim && (interim || decision === 'suspend')) return 'its rates are already in force as interim';
  if (!replacedBy && !isInterim && !isPending(status)) return `it is ${status}, and only a proposal can be decided on`;
  if (date < issued) return say`${the.day(date)} is before it was issued, on ${the.day(issued)}`;
  if (last && date < last.date) return say`${the.day(date)} is before its last decision, on ${the.day(last.date)}`;
  if (decision === 'suspend' && last?.decision === decision && last.date === date)
    return say`it is already suspended as of ${the.day(date)}`;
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

/** What a correction of the last decision drops, or brings back from before an earlier correction. */
function* lostKeys({ mistaken }: Standing, last: RecordedDecision, edits: readonly Edit[]): Iterable<Mistake> {
  const { filing } = last;
  const back = last.reason === undefined ? [] : mistaken.flatMap(({ decision }) => editsInKeys(last, decision));
  for (const { field, before, after } of edits) {
    if (after === null && !edits.some((it) => it.field === 'decision')) {
      const reason = say`The decision had ${mention(field, before ?? '')}, and this has none. Give it again if it stays.`;
      yield { code: 'removes-changes', filing, fault: { reason } };
    } else if (after !== null && back.some((it) => it.field === field && it.after === after)) {
      const reason = say`${mention(field)} goes back from ${before ?? 'nothing'} to ${after}, which undoes an earlier correction.`;
      yield { code: 'restores-decision', filing, fault: { reason } };
    }
  }
}

export const decideProposal: Decider<DecisionCommand, DecisionPlan> = (book, { accept, dryRun, correct, ...given }) => {
  const decision = { ...given, ...(correct !== undefined && { reason: correct }) };
  const { filing } = given;
  const last = findFiling(book, filing).decisions.at(-1)?.decision;
  // A correction is judged as if the mistaken decision had not been recorded.
  const standing = book.filings.standing(filing, { position: book.head.position }, correct !== undefined) as Standing;
  const refuse = (why: Words): RatebookError =>
    new RatebookError('invalid-decision', say`Cannot ${decision.decision} filing ${decision.filing}: ${why}`);
  const edits =
    correct !== undefined && last ? editsInKeys({ ...last, reason: undefined, accepted: undefined }, given) : [];
  if (correct !== undefined && edits.length === 0)
    throw refuse(
      last ? 'that is its last decision already, so there is nothing to correct.' : 'it has no decision to correct.',
    );
  const why = objection(standing, decision);
  const advice =
    last && correct === undefined ? say` To mend its last decision, give ${mention('correct')} with the reason.` : '';
  if (why !== undefined) throw refuse(say`${why}.${advice}`);

  const after = book.whatIf([[newEvent('decision', decision)]]);
  // An approval may leave a rival proposal invalid. An approval that also moves the effective date may not.
  const mayOutdate = decision.decision === 'approve' && decision.effective === undefined;
  const faults = newUnresolvedReferences(book, after).filter(({ proposal }) => !mayOutdate || proposal === undefined);
  if (faults.length > 0) throw refuse(joinWords(['', ...faults.slice(0, 10).map(describeRecordedFault)], '\n  '));

  const status = STATUS_AFTER[decision.decision];
  const found = [...(last ? lostKeys(standing, last, edits) : []), ...mistakenDecisionDates(standing.version, given)];
  if (status === 'approved') found.push(...mistakesInFiling(new Tariff(after), filing));
  const mistakes = markAccepted(book, found, accept);
  if (!dryRun) refuseUnaccepted(mistakes);
  const commits = [[newEvent('decision', { ...decision, ...acceptedKey(mistakes, filing) })]];
  return { before: book, after, filings: [filing], status, mistakes, edits, commits };
};
