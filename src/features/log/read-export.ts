import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import type { Attachment } from '../../../events/documents/attachment';
import type { StoredEvent } from '../../../events/log/chain';
import type { CommitReader } from '../../../events/log/commit';
import { RatebookError } from '../../../events/values/error';
import { checkAppendSize, type EventLog } from '../../platform/event-log/event-log';
import { sideFiles } from '../../platform/event-log/sqlite/header';
import { fileSize } from '../../platform/given-file';
import type { Receipt } from '../../platform/ledger/writer.service';
import { restrict } from '../../platform/permissions';
import { openInput } from '../../tables/input';
import { storeDocument } from '../documents';
import { noExport, parseLine, readEventLine, readHeader } from './export-format';
import { StoredBook } from './stored-book';
import { toVerification, type Verification } from './verification';

/** The events are held in memory. The documents are not, and have no limit together. */
const MAX_EVENT_CHARACTERS = 256 * 1024 * 1024;

/** Several times the largest event. */
const LONGEST_LINE = 8 * 1024 * 1024;

/** The lines that have something on them, one at a time, since an export with documents can be very large. */
async function* readLines(path: string): AsyncGenerator<string, void> {
  const { chunks } = await openInput(path).catch((error: unknown) => {
    throw error instanceof RatebookError && error.code === 'unknown-format' ? noExport(path) : error;
  });
  const decoder = new StringDecoder();
  let rest = '';
  for await (const chunk of chunks) {
    const [first = '', ...others] = decoder.write(chunk).split(/[\r\n]+/);
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? '';
    yield* lines.filter((line) => line.trim() !== '');
    if (rest.length > LONGEST_LINE) {
      throw new RatebookError('too-large', `${path} has a line of over 8 MB, which no ratebook export has.`);
    }
  }
  if (rest.trim() !== '') yield rest;
}

interface ExportedBook {
  readonly path: string;
  readonly verification: Verification;
  readonly stored: StoredBook;
  /** The documents whose bytes follow the events. */
  readonly documents: readonly Attachment[];
  /** The hashes of those that were already damaged in the ledger, and were left out. */
  readonly lost: readonly string[];
}

export interface Imported extends Receipt {
  /** Only where the export lacks documents, which must be attached again. */
  readonly lost?: readonly string[];
}

type NextLine = () => Promise<string | undefined>;

/** The `count` events that the header states, each as a page of its own. */
async function* readEvents(
  path: string,
  next: NextLine,
  reader: CommitReader,
  count: number,
): AsyncIterable<StoredEvent[]> {
  for (let size = 0; reader.head.position < count;) {
    const line = await next();
    if (line === undefined) throw reader.broken(`it is missing: the export of ${count} events is cut short`);
    if ((size += line.length) > MAX_EVENT_CHARACTERS)
      throw new RatebookError('too-large', `The events in ${path} are larger than 256 MB, which is the limit.`);
    const event = readEventLine(line);
    if (!event) throw reader.broken('its line is cut short, or is no event');
    yield [event];
  }
}

/** The document's bytes, or what is wrong with them. */
async function readDocument(next: NextLine, { document, bytes }: Attachment): Promise<Buffer | string> {
  const parts: Buffer[] = [];
  for (let size = 0; size < bytes; size += parts.at(-1)?.length ?? 0) {
    const line = await next();
    if (line === undefined) return 'is missing: the export is cut short';
    const { document: owner, base64 } = parseLine(line) ?? {};
    if (owner !== document || typeof base64 !== 'string') return 'has a line that is cut short, or is no part of it';
    parts.push(Buffer.from(base64, 'base64'));
  }
  const whole = Buffer.concat(parts);
  return hash('sha256', whole) === document ? whole : 'does not match its hash';
}

/** Reads an export and verifies it, as a ledger is verified. With `log`, its documents are stored there. */
export async function readExport(path: string, expectedHead?: string, log?: EventLog): Promise<ExportedBook> {
  const lines = readLines(path);
  const next: NextLine = async () => (await lines.next()).value ?? undefined;
  try {
    const { book, head, lost } = readHeader(path, (await next()) ?? '');
    const stored = new StoredBook(book, true);
    await stored.read(readEvents(path, next, stored.reader, head.position));
    const attached = [...stored.documents.values()];
    const leftOut = attached.filter(({ document }) => lost.includes(document));
    const documents = attached.filter((it) => !leftOut.includes(it));
    const about = ({ name, document }: Attachment, why: string): string => `The document ${name} (${document}) ${why}.`;
    const document: string[] = [];
    for (const attachment of documents) {
      if (stored.broken || document.length > 0) break;
      const bytes = await readDocument(next, attachment);
      if (typeof bytes === 'string') document.push(about(attachment, bytes));
      else if (log) await storeDocument(log, attachment, bytes, stored.batches.at(-1)?.[0]?.recordedAt ?? '');
    }
    if (document.length === 0 && (await next()))
      stored.broken ??= stored.reader.broken(`it is past the ${head.position} events that the header states`);
    const endsAsStated = stored.broken ?? (head.position === 0 || stored.receipt.head === head.hash);
    const store = endsAsStated ? [] : ["The last event's hash is not the one that the export's header states."];
    const faults = { store, document, 'document-left-out': leftOut.map((it) => about(it, 'was left out as damaged')) };
    const verification = toVerification(stored, faults, expectedHead);
    return { path, verification, stored, documents, lost: leftOut.map((it) => it.document) };
  } finally {
    await lines.return();
  }
}

/** An export that is fit to import. With `log`, its documents are stored there. */
export async function readWholeExport(path: string, log?: EventLog): Promise<ExportedBook> {
  const exported = await readExport(path, undefined, log);
  const { verification, stored, documents } = exported;
  const refuse = (why: string): Error => new RatebookError('bad-export', `${path} was not imported. ${why}`);
  const problem = verification.problems.find(({ code }) => code !== 'document-left-out')?.message;
  if (problem !== undefined || stored.batches.length === 0) throw refuse(problem ?? 'It has no events.');
  if (documents.length > 0 && fileSize(path) === 0)
    throw refuse('An export with documents is read twice, so it must be a file and not a pipe.');
  for (const batch of stored.batches) checkAppendSize(batch, `A filing in ${path}`);
  return exported;
}

/** The documents go first, so that a book never refers to bytes that the ledger lacks. */
export async function importExport(log: EventLog, { path, stored, documents, lost }: ExportedBook): Promise<Imported> {
  const books = await log.books();
  // A ledger that holds nothing but this export is a copy of it.
  if (books.length === 0 && fileSize(path) > 0) restrict([log.address, ...sideFiles(log.address)], statSync(path).mode);
  // A book that is listed is either refused, or is half imported and so has its documents.
  if (documents.length > 0 && !books.includes(stored.id)) await readWholeExport(path, log);
  await log.importBook(stored.id, stored.batches);
  return { ...stored.receipt, ...(lost.length > 0 && { lost }) };
}
