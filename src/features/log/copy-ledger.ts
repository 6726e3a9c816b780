import type { Attachment } from '../../../events/documents/attachment';
import type { StoredEvent } from '../../../events/log/chain';
import { CommitReader } from '../../../events/log/commit';
import { StoreError } from '../../../events/values/error';
import { documentStream } from '../../platform/event-log/document-stream';
import type { EventLog } from '../../platform/event-log/event-log';
import { isBookFault } from '../../platform/ledger/book-fault';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import { faultInDocument } from '../documents';

export interface Copied {
  /** Where each book ends in the copy. */
  readonly books: readonly Receipt[];
  readonly documents: number;
}

async function readBook(
  from: EventLog,
  book: string,
): Promise<{ batches: StoredEvent[][]; attachments: Attachment[]; receipt: Receipt }> {
  const attachments: Attachment[] = [];
  const reader = new CommitReader(book);
  const batches: StoredEvent[][] = [];
  const pending: StoredEvent[] = [];
  for await (const page of from.read(book, 0)) {
    for (const event of page) {
      const commit = reader.read(event);
      pending.push(event);
      if (commit) batches.push(pending.splice(0));
      if (commit?.type === 'attachment') attachments.push(commit.attachment);
    }
  }
  reader.finish();
  return { batches, attachments, receipt: toReceipt(book, reader.whole) };
}

/** None if the ledger has none of it, as after an import that left it out. */
async function readParts(from: EventLog, attachment: Attachment): Promise<StoredEvent[][]> {
  const parts: StoredEvent[][] = [];
  for await (const page of from.read(documentStream(attachment.document), 0)) parts.push(...page.map((part) => [part]));
  const fault = parts.length > 0 ? await faultInDocument(from, attachment) : undefined;
  if (fault !== undefined) throw new StoreError('document-damaged', fault);
  return parts;
}

/** A book or a document that was not copied. */
export interface LeftOut {
  readonly book: string | null;
  readonly error: StoreError;
}

/**
 * Copies every sound book and document, or only those of `only`. It goes through the log and not the file, so it works on
 * either store, and never passes damage on to the copy.
 */
export async function copyLedger(
  from: EventLog,
  to: EventLog,
  only?: readonly string[],
): Promise<Copied & { leftOut: LeftOut[] }> {
  const attached = new Map<string, Attachment>();
  const [books, leftOut] = [[] as Receipt[], [] as LeftOut[]];
  let documents = 0;
  const leaveOut = (book: string | null) => (error: unknown) => {
    if (!isBookFault(error) && !(error instanceof StoreError && error.code === 'document-damaged')) throw error;
    leftOut.push({ book, error });
    return false as const;
  };
  for (const book of only ?? (await from.books())) {
    const read = await readBook(from, book).catch(leaveOut(book));
    if (!read) continue;
    await to.importBook(book, read.batches);
    books.push(read.receipt);
    for (const attachment of read.attachments) attached.set(attachment.document, attachment);
  }
  for (const attachment of attached.values()) {
    const parts = await readParts(from, attachment).catch(leaveOut(null));
    if (!parts || parts.length === 0) continue;
    await to.importBook(documentStream(attachment.document), parts);
    documents += 1;
  }
  return { books, documents, leftOut };
}
