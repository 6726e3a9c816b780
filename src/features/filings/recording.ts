import type { LedgerEvent } from '../../../events/log/event-table';
import { Ledger } from '../../platform/ledger/ledger';
import type { Receipt } from '../../platform/ledger/writer.service';
import { WriteOptions } from '../../platform/operations/question';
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
  const filings: FilingOutcome[] = [];
  const receipts: Receipt[] = [];
  const batches = await checkBatch(texts, intent, (id) => books.current(id), options.book);
  const warnings =
    intent.as === 'shipped' ? [] : batches.flatMap(({ plan }) => warningsOfFiles(plan.after, plan.files));
  const writes = batches.map(({ plan }) => ({ ...plan, filings: plan.files.map(({ filing }) => filing.filing) }));
  const effects = dryRun && previewOf(writes, clock.today());
  for (const batch of batches) {
    const book = batch.plan.before.id;
    // After a conflict, the filings that had already landed look unchanged.
    const landed = new Map<string, Outcome>();
    const onAppended = ([first]: readonly LedgerEvent[]): void => {
      if (first?.family === 'opening') landed.set(first.data.filing, first.data.reason ? 'corrected' : 'recorded');
    };
    const { decided, receipt } = await writer.write(book, (current) => batch.planFor(current), {
      ...options,
      onAppended,
    });
    for (const [filing, outcome] of new Map([...decided.outcomes, ...landed])) filings.push({ book, filing, outcome });
    receipts.push(receipt);
  }
  return { ...(receipts.at(-1) as Receipt), dryRun, filings, receipts, warnings, ...effects };
}
