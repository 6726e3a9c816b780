import { statSync } from 'node:fs';
import type { Attachment } from '../../../events/documents/attachment';
import type { StoredEvent } from '../../../events/log/chain';
import { RatebookError } from '../../../events/values/error';
import { checkAppendSize, EventLog } from '../../platform/event-log/event-log';
import { sideFiles } from '../../platform/event-log/sqlite/header';
import type { Receipt } from '../../platform/ledger/writer.service';
import { restrict } from '../../platform/permissions';
import { fileSize } from '../../platform/given-file';
import { storeDocument } from '../documents';
import { DocumentReader } from './export-documents';
import { readEventLine, readHeader } from './export-format';
import { linesOf } from './export-lines';
import { type Verification, Verifier } from './verification';

/** The events are held in memory. The documents are not, and have no limit together. */
const MAX_EVENT_CHARACTERS = 256 * 1024 * 1024;

export interface ExportedBook {
  readonly path: string;
  readonly verification: Verification;
  /** The events, one list a commit. */
  readonly batches: readonly (readonly StoredEvent[])[];
  /** The documents whose bytes follow them. */
  readonly documents: readonly Attachment[];
  /** The hashes of those that were already damaged in the ledger, and were left out. */
  readonly lost: readonly string[];
}

export interface Imported extends Receipt {
  /** Only where the export lacks documents, which must be attached again. */
  readonly lost?: readonly string[];
}

async function readLines(path: string, lines: AsyncGenerator<string, void>, wanted?: string): Promise<ExportedBook> {
  const { book, head, lost } = readHeader(path, (await lines.next()).value ?? '');
  const verifier = new Verifier(book, wanted);
  const batches: StoredEvent[][] = [];
  let batch: StoredEvent[] = [];
  let [count, size] = [0, 0];
  let last: StoredEvent | undefined;
  for (; count < head.position; count += 1) {
    const { value: line } = await lines.next();
    if (line === undefined) break;
    if ((size += line.length) > MAX_EVENT_CHARACTERS) {
      throw new RatebookError('too-large', `The events in ${path} are larger than 256 MB, which is the limit.`);
    }
    last = readEventLine(line);
    if (!last) {
      verifier.fail('its line is cut short, or is no event');
      break;
    }
    batch.push(last);
    if (!verifier.check(last)) continue;
    batches.push(batch);
    batch = [];
  }
  if (count < head.position) verifier.fail(`it is missing: the export of ${head.position} events is cut short`);

  const attached = [...verifier.documents.values()];
  const documents = attached.filter(({ document }) => !lost.includes(document));
  const reader = new DocumentReader(documents);
  for await (const line of lines) {
    if (!reader.wantsMore) {
      verifier.fail(`it is past the ${head.position} events that the header states`);
      break;
    }
    reader.read(line);
  }
  const isWhole = verifier.finish().problems.every(({ code }) => code !== 'broken-chain');
  const endsAsStated = count === 0 || last?.hash === head.hash;
  const others =
    isWhole && !endsAsStated ? ["The last event's hash is not the one that the export's header states."] : [];
  const leftOut = attached.filter(({ document }) => lost.includes(document));
  const verification = verifier.finish({
    store: others,
    document: isWhole ? reader.finish() : [],
    'document-left-out': leftOut.map(
      ({ name, document }) => `The document ${name} (${document}) was left out as damaged.`,
    ),
  });
  return { path, verification, batches, documents, lost: leftOut.map(({ document }) => document) };
}

/** Reads an export and verifies it, as a ledger is verified. */
export function readExport(path: string, expectedHead?: string): Promise<ExportedBook> {
  const lines = linesOf(path);
  return readLines(path, lines, expectedHead).finally(() => void lines.return());
}

function refusal(path: string, why: string): RatebookError {
  return new RatebookError('bad-export', `${path} was not imported. ${why}`);
}

/** An export that is fit to import. */
export async function readWholeExport(path: string): Promise<ExportedBook> {
  const exported = await readExport(path);
  const problem = exported.verification.problems.find(({ code }) => code !== 'document-left-out')?.message;
  if (problem !== undefined || exported.batches.length === 0) throw refusal(path, problem ?? 'It has no events.');
  if (exported.documents.length > 0 && fileSize(path) === 0) {
    throw refusal(path, 'An export with documents is read twice, so it must be a file and not a pipe.');
  }
  for (const batch of exported.batches) checkAppendSize(batch, `A filing in ${path}`);
  return exported;
}

async function importDocuments(log: EventLog, { path, verification, batches, documents }: ExportedBook): Promise<void> {
  const reader = new DocumentReader(documents);
  const recordedAt = batches.at(-1)?.[0]?.recordedAt ?? '';
  let ahead = verification.position + 1;
  for await (const line of linesOf(path)) {
    const whole = ahead-- > 0 ? undefined : reader.read(line);
    if (whole) await storeDocument(log, whole.attachment, whole.bytes, recordedAt);
  }
  const [problem] = reader.finish();
  if (problem !== undefined) throw refusal(path, problem);
}

/** The documents go first, so that a book never refers to bytes that the ledger lacks. */
export async function importExport(log: EventLog, exported: ExportedBook): Promise<Imported> {
  const { verification, batches, documents, lost } = exported;
  const { book, position, head } = verification;
  const books = await log.books();
  // A ledger that holds nothing but this export is a copy of it.
  if (books.length === 0 && fileSize(exported.path) > 0)
    restrict([log.address, ...sideFiles(log.address)], statSync(exported.path).mode);
  // A book that is listed is either refused, or is half imported and so has its documents.
  if (documents.length > 0 && !books.includes(book)) await importDocuments(log, exported);
  await log.importBook(book, batches);
  return { book, position, head, ...(lost.length > 0 && { lost }) };
}
