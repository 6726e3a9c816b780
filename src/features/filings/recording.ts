import type { LedgerEvent } from '../../../events/log/event-table';
import type { Book } from '../../../projections/book';
import type { Ledger } from '../../platform/ledger/ledger';
import type { Receipt } from '../../platform/ledger/writer.service';
import type { GivenFile } from '../../platform/given-file';
import { type CheckedWrite, refuseUnaccepted, toWarning } from '../audit';
import { type AttachedDocument, documentWarnings, findFiling, readDocument, storeDocument } from '../documents';
import { checkBatch } from './batch';
import { decideFilings, type FilingsCommand, type FilingsPlan, type Outcome } from './decide-filings';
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

type Request = CheckedWrite & Pick<FilingsCommand, 'as' | 'reason' | 'mends'> & { readonly source?: GivenFile };

/** Checks the filings together, appends those that are new, and attaches `source` to each. */
export async function recordTexts(
  { books, writer, log, clock }: Ledger,
  texts: readonly FilingText[],
  { source: given, book: onlyBook, dryRun = false, by, ...request }: Request,
): Promise<Recording> {
  const source = given && (await readDocument(given));
  const intent = { ...request, source, otherBooks: await books.list() };
  const batches = await checkBatch(texts, intent, (id) => books.current(id), onlyBook);
  if (!dryRun) refuseUnaccepted(batches.flatMap(({ plan }) => plan.mistakes));
  // The bytes are stored first, so that a document that does not fit records nothing.
  if (source && !dryRun) await storeDocument(log, source, source.bytes, clock.now());

  // After a conflict, the filings that had already been stored look unchanged.
  const stored = new Map<string, Outcome>();
  const onAppended = ([first]: readonly LedgerEvent[], book: string): void => {
    if (first?.family === 'opening')
      stored.set(`${book} ${first.data.filing}`, first.data.reason ? 'corrected' : 'recorded');
  };
  const writes = batches.map(({ command, plan }) => ({
    id: plan.before.id,
    decide: (book: Book): FilingsPlan =>
      book.head.hash === plan.before.head.hash ? plan : decideFilings(book, { ...command, dryRun }),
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
