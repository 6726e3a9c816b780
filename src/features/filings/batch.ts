import { type Fault, RatebookError } from '../../../events/values/error';
import type { Words } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { withProgress } from '../../platform/progress';
import { refuseIfFaulty, wasRead } from './check-filings';
import { decideFilings, type FilingsCommand, type FilingsPlan } from './decide-filings';
import { parseFilingFile } from './filing-file';
import type { FilingText } from './filing-text';

interface BookBatch {
  readonly command: FilingsCommand;
  readonly plan: FilingsPlan;
}

/** Tries the files of one command, book by book, and refuses them all if any has a fault. It writes nothing. */
export async function checkBatch(
  texts: readonly FilingText[],
  intent: Omit<FilingsCommand, 'files'>,
  open: (book: string) => Promise<Book>,
  onlyBook?: string,
): Promise<BookBatch[]> {
  const parsed = texts.map(withProgress('Reading the files', parseFilingFile));
  const faults: Fault<Words>[] = parsed.flatMap((file) => file.faults);
  // An unreadable file may define what the others use, so their checks against the book would mislead.
  const read = parsed.filter(wasRead).map((file) => (parsed.every(wasRead) ? file : { ...file, whole: false }));
  const byBook = groupBy(read, ({ filing }) => filing.book);
  const otherBooks = [...(intent.otherBooks ?? []), ...byBook.keys()];
  const batches: BookBatch[] = [];
  for (const [id, files] of byBook) {
    if (onlyBook !== undefined && id !== onlyBook) {
      faults.push(...files.map((file) => file.fault(['book'], `Is ${id}, but the book asked for is ${onlyBook}.`)));
      continue;
    }
    const [book, command] = [await open(id), { ...intent, files, otherBooks }];
    try {
      batches.push({ command, plan: decideFilings(book, { ...command, dryRun: true }) });
    } catch (error) {
      if (!(error instanceof RatebookError) || error.code !== 'invalid-filing') throw error;
      faults.push(...error.faults.map(({ wording, ...fault }) => ({ ...fault, reason: wording ?? fault.reason })));
    }
  }
  refuseIfFaulty(faults);
  return batches;
}
