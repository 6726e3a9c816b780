import { attempt, RatebookError, refusal } from '../../../../events/values/error';
import { Book } from '../../../../projections/book';
import { decideFilings, type FilingFile, wasRead } from '../../filings';
import { type DraftProblem, toProblem } from '../answer';

/** The book with the drafts in it, or why `record` would refuse them. One whose id is taken is tried in an empty book. */
export function tryRecording(
  all: FilingFile[],
  book: Book,
  notes: string[],
): { after?: Book; faults?: DraftProblem[] } {
  const [files, faults] = [all.filter(wasRead), all.flatMap((file) => file.faults)];
  const id = files.length === 1 && files[0]?.filing.filing;
  const isTaken = id && book.filings.standing(id, { position: book.head.position });
  if (isTaken) notes.push(`${book.id} already has a filing ${id}. Give it another id, or correct the one on record.`);
  const command = { as: 'record', files, dryRun: true } as const;
  const into = isTaken ? new Book(book.id) : book;
  const plan = faults[0] ? refusal('invalid-filing', '', faults) : attempt(() => decideFilings(into, command));
  if (plan instanceof RatebookError) {
    const reasons = plan.faults.length > 0 ? plan.faults : [{ reason: plan.message }];
    const problems = reasons.map(({ file, line, reason }) => ({
      ...toProblem({ reason: `It cannot be recorded as it stands: ${reason}` }),
      place: line === undefined ? null : `line ${line} of ${all.length > 1 && file ? file : 'the draft'}`,
    }));
    return { faults: problems };
  }
  const codes = [...new Set(plan.mistakes.map(({ code }) => code))].join(', ');
  if (codes) notes.push(`record will refuse it until you mend or accept what may be a mistake: ${codes}.`);
  return { after: plan.after };
}
