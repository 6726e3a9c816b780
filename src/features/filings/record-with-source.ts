import { StoreError } from '../../../events/values/error';
import { say } from '../../../events/values/wording';
import type { Ledger } from '../../platform/ledger/ledger';
import type { Receipt } from '../../platform/ledger/writer.service';
import type { WriteOptions } from '../../platform/operations/question';
import type { GivenFile } from '../../platform/given-file';
import {
  type AttachedDocument,
  attachSource,
  planAttachments,
  readDocument,
  storeDocument,
  warningsOf,
} from '../documents';
import { checkBatch } from './batch';
import type { FilingText } from './filing-text';
import type { Intent } from './plan-filings';
import { type Recording, recordTexts } from './recording';

function notAttached(error: unknown, { name }: { name: string }): unknown {
  if (!(error instanceof StoreError)) return error;
  const rest = `The filings are on record, but ${name} is not attached to them all. Run the same command again.`;
  return new StoreError(error.code, say`${error.wording} ${rest}`);
}

/** Records the filings, and attaches `source` to each of them. If it stops in between, a rerun does the rest. */
export async function recordWithSource(
  ledger: Ledger,
  texts: readonly FilingText[],
  intent: Intent,
  { source, ...options }: WriteOptions & { readonly source?: GivenFile },
): Promise<Recording> {
  if (!source) return recordTexts(ledger, texts, intent, options);
  // Read and stored first, so that a file that cannot be attached, or does not fit, records nothing.
  const file = await readDocument(source);
  const batches = await checkBatch(texts, intent, (id) => ledger.books.current(id), options.book);
  if (!options.dryRun) await storeDocument(ledger.log, file, file.bytes, ledger.clock.now());
  const recording = await recordTexts(ledger, texts, intent, options);
  const documents: AttachedDocument[] = [];
  const receipts: Receipt[] = [];
  if (recording.dryRun) {
    for (const { plan } of batches) {
      documents.push(...planAttachments(plan.after, [...plan.outcomes.keys()], file).documents);
    }
  } else {
    for (const { book } of recording.receipts) {
      const filings = recording.filings.filter((it) => it.book === book).map(({ filing }) => filing);
      const attached = await attachSource(ledger, book, filings, file, options).catch((error: unknown) => {
        throw notAttached(error, file);
      });
      documents.push(...attached.documents);
      receipts.push(attached.receipt);
    }
  }
  const warnings = documents.flatMap((it) =>
    warningsOf(it).map((each) => ({ ...each, filing: it.filing, classes: [] })),
  );
  const others = recording.findings?.filter(({ code }) => code !== 'not-in-source');
  const outcome = others
    ? { findings: [...documents.flatMap(({ findings }) => findings), ...others] }
    : { ...receipts.at(-1), receipts };
  return { ...recording, ...outcome, documents, warnings: [...recording.warnings, ...warnings] };
}
