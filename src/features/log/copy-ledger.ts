import type { Attachment } from '../../../events/documents/attachment';
import type { StoredEvent } from '../../../events/log/chain';
import { CommitReader } from '../../../events/log/commit';
import { StoreError } from '../../../events/values/error';
import { documentStream } from '../../platform/event-log/document-stream';
import type { EventLog } from '../../platform/event-log/event-log';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import { faultInDocument } from '../documents';

export interface Copied {
  /** Where each book ends in the copy. */
  readonly books: readonly Receipt[];
  readonly documents: number;
}

/** Copies a book, and adds the documents that it attaches to `attached`. */
async function copyBook(
  from: EventLog,
  to: EventLog,
  book: string,
  attached: Map<string, Attachment>,
): Promise<Receipt> {
  const reader = new CommitReader(book);
  const batches: StoredEvent[][] = [];
  const pending: StoredEvent[] = [];
  for await (const page of from.read(book, 0)) {
    for (const event of page) {
      const commit = reader.read(event);
      pending.push(event);
      if (commit) batches.push(pending.splice(0));
      if (commit?.type === 'attachment') attached.set(commit.attachment.document, commit.attachment);
    }
  }
  reader.finish();
  await to.importBook(book, batches);
  return toReceipt(book, reader.whole);
}

/** False if the ledger has none of it, as after an import that left it out. */
async function copyDocument(from: EventLog, to: EventLog, attachment: Attachment): Promise<boolean> {
  const stream = documentStream(attachment.document);
  const parts: StoredEvent[][] = [];
  for await (const page of from.read(stream, 0)) parts.push(...page.map((part) => [part]));
  if (parts.length === 0) return false;
  const fault = await faultInDocument(from, attachment);
  if (fault !== undefined) throw new StoreError('document-damaged', fault);
  await to.importBook(stream, parts);
  return true;
}

/** It goes through the log and not the file, so it works on either store, and never passes damage on to the copy. */
export async function copyLedger(from: EventLog, to: EventLog): Promise<Copied> {
  const attached = new Map<string, Attachment>();
  const books: Receipt[] = [];
  let documents = 0;
  for (const book of await from.books()) books.push(await copyBook(from, to, book, attached));
  for (const attachment of attached.values()) documents += Number(await copyDocument(from, to, attachment));
  return { books, documents };
}
