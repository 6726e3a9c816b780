import { type Fault, RatebookError } from '../../../../events/values/error';
import { Book } from '../../../../projections/book';
import { checkBatch } from '../../filings';
import { type DraftedFiling, type DraftProblem, toProblem } from '../answer';

export interface Trial {
  /** The book as it would be, unless the drafts have faults. */
  readonly after?: Book;
  readonly problems: DraftProblem[];
  readonly notes: string[];
}

/** What `record` would say of the drafts as they stand. One whose id is taken is tried in an empty book. */
export async function tryRecording(filings: readonly DraftedFiling[], book: Book): Promise<Trial> {
  const [only] = filings.length === 1 ? filings : [];
  const isTaken = only && book.filings.standing(only.filing, { position: book.head.position });
  const notes = isTaken
    ? [`${book.id} already has a filing ${only.filing}. Give it another id, or correct the one on record.`]
    : [];
  const describe = ({ file, line, reason }: Fault): DraftProblem => ({
    ...toProblem({ reason: `It cannot be recorded as it stands: ${reason}` }),
    place: line === undefined ? null : `line ${line} of ${filings.length > 1 && file ? file : 'the draft'}`,
  });
  try {
    const [batch] = await checkBatch(filings, { as: 'record' }, () =>
      Promise.resolve(isTaken ? new Book(book.id) : book),
    );
    const codes = new Set(batch?.plan.mistakes.map(({ code }) => code));
    if (codes.size > 0)
      notes.push(`record will refuse it until you mend or accept what may be a mistake: ${[...codes].join(', ')}.`);
    return { after: batch?.plan.after ?? book, problems: [], notes };
  } catch (error) {
    if (!(error instanceof RatebookError)) throw error;
    return { problems: (error.faults.length > 0 ? error.faults : [{ reason: error.message }]).map(describe), notes };
  }
}
