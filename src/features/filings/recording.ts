import type { LedgerEvent } from '../../../events/log/event-table';
import { Book } from '../../../projections/book';
import { Ledger } from '../../platform/ledger/ledger';
import type { Receipt } from '../../platform/ledger/writer.service';
import { WriteOptions } from '../../platform/operations/question';
import type { AttachedDocument } from '../documents';
import { checkBatch } from './batch';
import type { FilingText } from './filing-text';
import type { Intent, Outcome } from './plan-filings';
import { warningsOfFiles } from './warnings';
import { previewOf, type Written } from './written';

export interface FilingOutcome {
  readonly book: string;
  readonly filing: string;
  readonly outcome: Outcome;
}

/** `book`, `position` and `head` are those of the last of `receipts`, which has one for each book. */
export interface Recording extends Written {
  readonly filings: readonly FilingOutcome[];
  readonly receipts: readonly Receipt[];
  /** Only where a source is given: one for each filing. */
  readonly documents?: readonly AttachedDocument[];
}

export function addedAny({ filings, dryRun }: Recording): boolean {
  return !dryRun && filings.some(({ outcome }) => outcome === 'recorded' || outcome === 'corrected');
}

/** Checks the filings together, and appends those that are new. */
export async function recordTexts(
  { books, writer, clock }: Ledger,
  texts: readonly FilingText[],
  intent: Intent,
  options: WriteOptions = {},
): Promise<Recording> {
  const { dryRun = false } = options;
  const batches = await checkBatch(texts, intent, (id) => books.current(id), options.book);
  const warnings =
    intent.as === 'shipped' ? [] : batches.flatMap(({ plan }) => warningsOfFiles(plan.after, plan.files));
  const writes = batches.map(({ plan }) => ({ ...plan, filings: plan.files.map(({ filing }) => filing.filing) }));
  const effects = dryRun && (await previewOf(writes, clock.today()));
  // After a conflict, the filings that had already landed look unchanged.
  const landed = new Map(batches.map(({ plan }) => [plan.before.id, new Map<string, Outcome>()]));
  const onAppended = ([first]: readonly LedgerEvent[], book: string): void => {
    if (first?.family !== 'opening') return;
    landed.get(book)?.set(first.data.filing, first.data.reason ? 'corrected' : 'recorded');
  };
  const written = await writer.writeAll(
    batches.map((batch) => ({ id: batch.plan.before.id, decide: (current: Book) => batch.planFor(current) })),
    { ...options, onAppended },
  );
  const receipts = written.map(({ receipt }) => receipt);
  const filings = written.flatMap(({ decided, receipt: { book } }) =>
    [...new Map([...decided.outcomes, ...(landed.get(book) ?? [])])].map(([filing, outcome]) => ({
      book,
      filing,
      outcome,
    })),
  );
  return { ...(receipts.at(-1) as Receipt), dryRun, filings, receipts, warnings, ...effects };
}
