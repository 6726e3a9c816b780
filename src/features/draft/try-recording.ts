import { type Fault, RatebookError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { checkBatch } from '../filings';
import { type DraftedFiling, type DraftProblem, toProblem } from './answer';

/** What `record` would say of the drafts as they stand. */
export async function tryRecording(
  filings: readonly DraftedFiling[],
  book: Book,
): Promise<{ problems: DraftProblem[]; notes: string[] }> {
  // A history that has grown repeats its recorded dates, which `record` passes over if they are the same.
  const [only] = filings.length === 1 ? filings : [];
  const taken = only && book.filings.standing(only.filing, { position: book.head.position }) && only;
  const notes = taken
    ? [`${book.id} already has a filing ${taken.filing}. Give it another id, or correct the one on record.`]
    : [];
  try {
    await checkBatch(filings, { as: 'record' }, () => Promise.resolve(taken ? new Book(book.id) : book));
    return { problems: [], notes };
  } catch (error) {
    if (!(error instanceof RatebookError)) throw error;
    const faults: readonly Fault[] = error.faults.length > 0 ? error.faults : [{ reason: error.message }];
    const problems = faults.map(({ file, line, reason }) => ({
      ...toProblem({ reason: `It cannot be recorded as it stands: ${reason}` }),
      place: line === undefined ? null : `line ${line} of ${filings.length > 1 && file ? file : 'the draft'}`,
    }));
    return { problems, notes };
  }
}
