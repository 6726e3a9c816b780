import type { LedgerEvent } from '../../../events/log/event-table';
import { type Fault, RatebookError } from '../../../events/values/error';
import type { Words } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Ledger } from '../../platform/ledger/ledger';
import type { Receipt } from '../../platform/ledger/writer.service';
import type { GivenFile } from '../../platform/given-file';
import { withProgress } from '../../platform/progress';
import { type CheckedWrite, refuseUnaccepted, toWarning } from '../audit';
import { type AttachedDocument, documentWarnings, findFiling, readDocument, storeDocument } from '../documents';
import { refuseIfFaulty, wasRead } from './check-filings';
import { decideFilings, type FilingsCommand, type FilingsPlan, type Outcome } from './decide-filings';
import { parseFilingFile } from './filing-file';
import type { FilingText } from './filing-text';
import { preview, type Written } from './preview';
import type { FilingEdit } from './edits';
import { versionName } from './versions';

export interface FilingOutcome {
  readonly book: string;
  readonly filing: string;
  readonly outcome: Outcome;
  /** The version that stands after this write, which a later correction names. */
  readonly version: string;
}

/** `book`, `position` and `head` are those of the last of `receipts`, which has one for each book. */
export interface Recording extends Written {
  readonly filings: readonly FilingOutcome[];
  readonly receipts: readonly Receipt[];
  /** What the corrections change in the filings themselves. */
  readonly edits: readonly FilingEdit[];
  /** Given only if there is a source document. It has one entry for each filing. */
  readonly documents?: readonly AttachedDocument[];
}

export function addedAny({ filings, dryRun }: Recording): boolean {
  return !dryRun && filings.some(({ outcome }) => outcome === 'recorded' || outcome === 'corrected');
}

/** Tries the files of one command, book by book, and refuses them all if any has a fault. It writes nothing. */
export async function checkBatch(
  texts: readonly FilingText[],
  intent: Omit<FilingsCommand, 'files'>,
  open: (book: string) => Promise<Book>,
  onlyBook?: string,
): Promise<FilingsPlan[]> {
  const parsed = texts.map(withProgress('Reading the files', parseFilingFile));
  const faults: Fault<Words>[] = parsed.flatMap((file) => file.faults);
  // An unreadable file may define what the others use, so their checks against the book would mislead.
  const read = parsed.filter(wasRead).map((file) => (parsed.every(wasRead) ? file : { ...file, whole: false }));
  const byBook = groupBy(read, ({ filing }) => filing.book);
  const otherBooks = [...(intent.otherBooks ?? []), ...byBook.keys()];
  const plans: FilingsPlan[] = [];
  for (const [id, files] of byBook) {
    if (onlyBook !== undefined && id !== onlyBook) {
      faults.push(...files.map((file) => file.fault(['book'], `Is ${id}, but the book asked for is ${onlyBook}.`)));
      continue;
    }
    try {
      plans.push(decideFilings(await open(id), { ...intent, files, otherBooks, dryRun: true }));
    } catch (error) {
      if (!(error instanceof RatebookError) || error.code !== 'invalid-filing') throw error;
      faults.push(...error.faults.map(({ wording, ...fault }) => ({ ...fault, reason: wording ?? fault.reason })));
    }
  }
  refuseIfFaulty(faults);
  return plans;
}

type Request = CheckedWrite & Pick<FilingsCommand, 'as' | 'reason' | 'mends'> & { readonly source?: GivenFile };

/** Checks the filings together, appends those that are new, and attaches `source` to each. */
export async function recordTexts(
  { books, writer, log, clock }: Ledger,
  texts: readonly FilingText[],
  { source: given, book: onlyBook, dryRun = false, by, ...request }: Request,
): Promise<Recording> {
  const source = given && (await readDocument(given));
  const intent = { ...request, source, otherBooks: await books.list() };
  const tried = await checkBatch(texts, intent, (id) => books.current(id), onlyBook);
  if (!dryRun) refuseUnaccepted(tried.flatMap((plan) => plan.mistakes));
  // The bytes are stored first, so that a document that does not fit records nothing.
  if (source && !dryRun) await storeDocument(log, source, source.bytes, clock.now());

  // After a conflict, the filings that had already been stored look unchanged.
  const stored = new Map<string, Outcome>();
  const onAppended = ([first]: readonly LedgerEvent[], book: string): void => {
    if (first?.family === 'opening')
      stored.set(`${book} ${first.data.filing}`, first.data.reason ? 'corrected' : 'recorded');
  };
  const writes = tried.map((plan) => ({
    id: plan.before.id,
    decide: (book: Book): FilingsPlan =>
      book.head.hash === plan.before.head.hash ? plan : decideFilings(book, { ...plan.command, dryRun }),
  }));
  const written = await writer.writeAll(writes, { dryRun, by, onAppended });

  const [plans, receipts] = [written.map(({ decided }) => decided), written.map(({ receipt }) => receipt)];
  const documents = plans.flatMap((plan) => plan.documents);
  const filings = plans.flatMap(({ after, outcomes }) =>
    [...outcomes].map(([filing, outcome]) => ({
      book: after.id,
      filing,
      outcome: stored.get(`${after.id} ${filing}`) ?? outcome,
      version: versionName(findFiling(after, filing).version),
    })),
  );
  return {
    ...(receipts.at(-1) as Receipt),
    dryRun,
    filings,
    receipts,
    edits: plans.flatMap((plan) => plan.edits),
    warnings: [...plans.flatMap((plan) => plan.mistakes.map(toWarning)), ...documents.flatMap(documentWarnings)],
    ...(source && { documents }),
    ...(dryRun && (await preview(plans, clock.today()))),
  };
}
