import { breakInChain, EMPTY_HEAD, headAfter, type StoredEvent } from '../../../events/log/chain';
import { CommitReader } from '../../../events/log/commit';
import { badField, StoreError } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { Required } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { documentStream } from '../../platform/event-log/document-stream';
import type { EventLog } from '../../platform/event-log/event-log';
import { namesFile } from '../../platform/event-log/open-event-log';
import { createWhole } from '../../platform/event-log/sqlite/create-whole';
import { type Receipt, receiptOf } from '../../platform/ledger/writer.service';
import { operation } from '../../platform/operations/operation';

export class BackupRequest {
  @Required(
    { ...named('file'), holds: 'local', wanted: 'the name of a new file' },
    'The new ledger file. It must not exist yet.',
  )
  readonly out!: string;
}

export interface Backup {
  readonly out: string;
  /** Where each book ends in the copy. */
  readonly books: readonly Receipt[];
  readonly documents: number;
}

/** Copies a book, and adds the hashes of the documents that it attaches to `attached`. */
async function copyBook(from: EventLog, to: EventLog, book: string, attached: Set<string>): Promise<Receipt> {
  const reader = new CommitReader(book);
  const batches: StoredEvent[][] = [];
  const pending: StoredEvent[] = [];
  for await (const page of from.read(book, 0)) {
    for (const event of page) {
      const commit = reader.read(event);
      pending.push(event);
      if (commit) batches.push(pending.splice(0));
      if (commit?.type === 'attachment') attached.add(commit.attachment.document);
    }
  }
  reader.finish();
  await to.importBook(book, batches);
  return receiptOf(book, reader.whole);
}

/** False if the ledger has none of it, as after an import that left it out. */
async function copyDocument(from: EventLog, to: EventLog, document: string): Promise<boolean> {
  const stream = documentStream(document);
  const parts: StoredEvent[][] = [];
  let head = EMPTY_HEAD;
  for await (const page of from.read(stream, 0)) {
    for (const part of page) {
      if (breakInChain(stream, head, part) !== undefined) {
        throw new StoreError('document-damaged', `The document ${document} is damaged. Run ratebook verify.`);
      }
      head = headAfter(part);
      parts.push([part]);
    }
  }
  await to.importBook(stream, parts);
  return parts.length > 0;
}

/** It goes through the log and not the file, so it works on either store, and never passes damage on to the copy. */
export default operation({
  summary: 'Copy every book and document to a new ledger file, even while the ledger is in use',
  input: BackupRequest,
  routes: [],
  async run({ out }, { log }): Promise<Backup> {
    if (out === '-' || !namesFile(out)) throw badField('out', say`${mention('out')} needs the name of a file.`);
    const books: Receipt[] = [];
    let documents = 0;
    const created = await createWhole(out, async (copy) => {
      const attached = new Set<string>();
      for (const book of await log.books()) books.push(await copyBook(log, copy, book, attached));
      for (const document of attached) documents += Number(await copyDocument(log, copy, document));
    });
    if (!created) throw badField('out', `${out} is there already, and a backup never replaces a file. Name another.`);
    return { out, books, documents };
  },
});
