import { hash } from 'node:crypto';
import type { Attachment } from '../../../events/documents/attachment';
import { breakInChain, chainEvents, EMPTY_HEAD, type Head, headAfter } from '../../../events/log/chain';
import { StoreError } from '../../../events/values/error';
import { documentStream } from '../../platform/event-log/document-stream';
import { type EventLog, PositionConflict } from '../../platform/event-log/event-log';
import { BOOK_FAULTS } from '../../platform/ledger/book-fault';

// A document's bytes are a stream of their own, named by their hash. They are all written before the event that
// attaches them, so an interrupted attach leaves only parts that nothing refers to, and a rerun goes on from there.

/** Parts are kept small, since SQLite reads a whole row to compare its key. */
const PART_BYTES = 48 * 1024;

/** This many parts, encoded as base64, fit within the size limit of one append. */
const PARTS_AN_APPEND = 12;

type DocumentName = Pick<Attachment, 'document' | 'name'>;

function lostDocument({ document, name }: DocumentName, why: string): StoreError {
  return new StoreError('document-damaged', `The document ${name} (${document}) ${why}.`);
}

const DAMAGED = 'does not match its hash. Export the book into a new ledger, and attach the file again there';

export function splitIntoParts(bytes: Buffer): string[] {
  return Array.from({ length: Math.ceil(bytes.length / PART_BYTES) }, (_, at) =>
    bytes.toString('base64', at * PART_BYTES, (at + 1) * PART_BYTES),
  );
}

/** Reads the parts of a document that are stored so far. */
async function readStored(log: EventLog, name: DocumentName): Promise<{ bytes: Buffer; head: Head }> {
  const stream = documentStream(name.document);
  const parts: Buffer[] = [];
  let head = EMPTY_HEAD;
  for await (const page of log.read(stream, 0)) {
    for (const event of page) {
      const base64 = /^\{"base64":"([^"]*)"\}$/.exec(event.data)?.[1];
      if (base64 === undefined || breakInChain(stream, head, event)) throw lostDocument(name, DAMAGED);
      parts.push(Buffer.from(base64, 'base64'));
      head = headAfter(event);
    }
  }
  return { bytes: Buffer.concat(parts), head };
}

/** Writes what the ledger lacks of a document. */
export async function storeDocument(log: EventLog, name: DocumentName, bytes: Buffer, now: string): Promise<void> {
  const stream = documentStream(name.document);
  const stored = await readStored(log, name);
  if (!stored.bytes.equals(bytes.subarray(0, stored.bytes.length))) throw lostDocument(name, DAMAGED);
  const parts = splitIntoParts(bytes.subarray(stored.bytes.length));
  let { head } = stored;
  try {
    while (parts.length > 0) {
      const next = parts.splice(0, PARTS_AN_APPEND).map((base64) => ({ type: 'DocumentPart', data: { base64 } }));
      const events = chainEvents(stream, head, next, now);
      await log.append(stream, events);
      head = events.map(headAfter).at(-1) ?? head;
    }
  } catch (error) {
    // Another writer is storing the same bytes.
    if (!(error instanceof PositionConflict)) throw error;
    await storeDocument(log, name, bytes, now);
  }
}

/** The bytes, once they are seen to match their hash. */
export async function loadDocument(log: EventLog, attachment: Attachment): Promise<Buffer> {
  const { bytes } = await readStored(log, attachment);
  if (bytes.length < attachment.bytes) {
    throw lostDocument(attachment, `has only ${bytes.length} of its ${attachment.bytes} bytes. Attach it again`);
  }
  if (hash('sha256', bytes) !== attachment.document) throw lostDocument(attachment, DAMAGED);
  return bytes;
}

/** Whether the ledger has any part of the document. It has none after an import that left it out. */
export async function isStored(log: EventLog, document: string): Promise<boolean> {
  for await (const page of log.read(documentStream(document), 0)) if (page.length > 0) return true;
  return false;
}

/** What is wrong with each of these documents that is not stored whole, by its hash. */
export async function lostDocuments(log: EventLog, attached: Iterable<Attachment>): Promise<Map<string, StoreError>> {
  const lost = new Map<string, StoreError>();
  for (const attachment of attached) {
    await loadDocument(log, attachment).catch((error: unknown) => {
      if (!(error instanceof StoreError) || (error.code !== 'document-damaged' && !(error.code in BOOK_FAULTS)))
        throw error;
      lost.set(attachment.document, error);
    });
  }
  return lost;
}
