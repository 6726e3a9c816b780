import type { Attachment } from '../../../events/documents/attachment';
import { StoreError } from '../../../events/values/error';
import type { EventLog } from '../../platform/event-log/event-log';
import { isBookFault } from '../../platform/ledger/book-fault';
import type { Receipt } from '../../platform/ledger/writer.service';
import { isStored, loadDocument, lostDocuments, storeDocument } from '../documents';
import { StoredBook } from './stored-book';
import { toVerification } from './verification';

export interface Copied {
  /** Where each book ends in the copy. */
  readonly books: readonly Receipt[];
  readonly documents: number;
}

interface Copy {
  /** What is bad, and is not copied. A document has no `book`. */
  readonly leftOut: readonly { readonly book?: string; readonly error: StoreError }[];
  readonly copied: Copied;
  readonly writeTo: (log: EventLog) => Promise<void>;
}

async function readSoundBook(log: EventLog, id: string, isThorough: boolean): Promise<StoredBook> {
  const stored = new StoredBook(id, isThorough);
  if (isThorough) {
    const [problem] = toVerification(stored, { store: await stored.readAndInspect(log) }).problems;
    if (problem) throw new StoreError('store-damaged', problem.message);
  } else await stored.read(log.read(id, 0));
  if (stored.broken) throw stored.broken;
  return stored;
}

/** It reads through the log and not the file, so it works on either store, and never passes damage on to the copy. */
export async function prepareCopy(from: EventLog, { isThorough = false } = {}): Promise<Copy> {
  const [books, leftOut] = [[] as StoredBook[], [] as Copy['leftOut'][number][]];
  for (const book of await from.books()) {
    try {
      books.push(await readSoundBook(from, book, isThorough));
    } catch (error) {
      if (!isBookFault(error)) throw error;
      leftOut.push({ book, error });
    }
  }
  const attached = new Map<string, Attachment>(books.flatMap(({ documents }) => [...documents]));
  for (const [hash, error] of await lostDocuments(from, attached.values())) {
    attached.delete(hash);
    // A document that the ledger never had must not stop its backup or its restore.
    if (error.code !== 'document-damaged' || (await isStored(from, hash))) leftOut.push({ error });
  }
  const writeTo = async (log: EventLog): Promise<void> => {
    for (const { id, batches } of books) await log.importBook(id, batches);
    const recordedAt = books[0]?.batches[0]?.[0]?.recordedAt ?? '';
    for (const it of attached.values()) await storeDocument(log, it, await loadDocument(from, it), recordedAt);
  };
  return { leftOut, copied: { books: books.map(({ receipt }) => receipt), documents: attached.size }, writeTo };
}
