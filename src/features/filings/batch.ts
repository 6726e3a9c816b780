import type { Book } from '../../../projections/book';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { refuseIfFaulty, wasRead } from './check-filings';
import { parseFilingFile } from './filing-file';
import type { FilingText } from './filing-text';
import { type FilingsPlan, type Intent, planFilings } from './plan-filings';

export interface BookBatch {
  readonly plan: FilingsPlan;
  /** The plan for the book as it is by now: the same one, unless another writer has added to it. */
  planFor(book: Book): FilingsPlan;
}

/** Checks the files of one command together, book by book, and refuses them all if any has a fault. */
export async function checkBatch(
  texts: readonly FilingText[],
  intent: Intent,
  open: (book: string) => Promise<Book>,
  onlyBook?: string,
): Promise<BookBatch[]> {
  const files = texts.map(parseFilingFile);
  const faults = files.flatMap((file) => file.faults);
  const read = files.filter(wasRead);
  // An unreadable file may define what the others use, so their checks against the book would mislead.
  const checkable = read.length === files.length;
  const batches: BookBatch[] = [];
  for (const [id, ofBook] of groupBy(read, ({ filing }) => filing.book)) {
    if (onlyBook !== undefined && id !== onlyBook) {
      faults.push(...ofBook.map((file) => file.fault(['book'], `Is ${id}, but the book asked for is ${onlyBook}.`)));
      continue;
    }
    const plan = planFilings(
      await open(id),
      checkable ? ofBook : ofBook.map((it) => ({ ...it, whole: false })),
      intent,
    );
    faults.push(...plan.faults);
    batches.push({
      plan,
      planFor(book) {
        if (book.head.hash === plan.before.head.hash) return plan;
        const again = planFilings(book, ofBook, intent);
        refuseIfFaulty(again.faults);
        return again;
      },
    });
  }
  refuseIfFaulty(faults);
  return batches;
}
