import type { Attachment } from '../../../events/documents/attachment';
import { wordsForSheet } from '../../../events/documents/index-words';
import type { FilingCommit } from '../../../events/log/commit';
import { type LedgerEvent, newEvent } from '../../../events/log/event-table';
import { quoted, RatebookError } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import type { Book } from '../../../projections/book';
import { Attachments } from '../../../projections/documents/attachments';
import { figuresOf } from '../../../projections/documents/change-figures';
import { indexOf } from '../../../projections/documents/citation';
import { Tariff } from '../../../projections/tariff';
import { byFiling } from '../../platform/ledger/book-selector';
import type { Ledger } from '../../platform/ledger/ledger';
import type { Receipt } from '../../platform/ledger/writer.service';
import type { WriteOptions } from '../../platform/operations/question';
import type { SourceFile } from './read-document';
import { type SourceReport, sourceReport } from './report';
import { storeDocument } from './store';

/** Every command reads the index, so a larger one keeps only the filing's own figures. */
const MAX_INDEX_CHARACTERS = 128 * 1024;

export interface AttachedDocument extends SourceReport {
  readonly outcome: 'attached' | 'unchanged';
}

export interface AttachPlan {
  readonly commits: readonly (readonly LedgerEvent[])[];
  readonly after: Book;
  readonly documents: readonly AttachedDocument[];
}

function attachmentOf({ opening, changes }: FilingCommit, source: SourceFile): Attachment {
  const { document, name, type, bytes, pages, pagesWithoutText } = source;
  const about = { filing: opening.filing, issued: opening.issued, document, name, type, bytes: bytes.length };
  const whole = { ...about, ...(pagesWithoutText > 0 && { pagesWithoutText }) };
  const index = pages.map((words) => [...words].join(' '));
  if (index.join().length <= MAX_INDEX_CHARACTERS) return { ...whole, index };
  const sheets = changes.flatMap(({ sheet }) => wordsForSheet(sheet?.number));
  const only = [...new Set([...changes.flatMap(figuresOf).flatMap(({ words }) => words), ...sheets])];
  return {
    ...whole,
    index: pages.map((words) => only.filter((word) => words.has(word)).join(' ')),
    only: only.join(' '),
  };
}

export function versionOf(book: Book, filing: string): FilingCommit {
  const standing = book.filings.standing(filing, { position: book.head.position });
  if (standing) return standing.version;
  const message = `${book.id} has no filing ${quoted(filing)}.${didYouMean(filing, byFiling(filing).namesIn(book))}`;
  throw new RatebookError('unknown-filing', message, { field: 'filing' });
}

/** Decides what attaching the file to these filings comes to. It writes nothing. */
export function planAttachments(book: Book, filings: readonly string[], source: SourceFile): AttachPlan {
  const planned = filings.map((filing) => {
    const version = versionOf(book, filing);
    const attached = book.folds.of(Attachments).of(filing, book.head.position);
    const known = attached.find(({ attachment }) => attachment.document === source.document)?.attachment;
    const isEnough = known && version.changes.flatMap(figuresOf).every((it) => indexOf(known).wasSearchedFor(it));
    return isEnough ? { attachment: known, isNew: false } : { attachment: attachmentOf(version, source), isNew: true };
  });
  const commits = planned.flatMap(({ attachment, isNew }) => (isNew ? [[newEvent('attachment', attachment)]] : []));
  const after = commits.length > 0 ? book.whatIf(commits) : book;
  const documents = planned.map(({ attachment, isNew }): AttachedDocument => {
    const report = sourceReport(new Tariff(after), versionOf(after, attachment.filing), attachment);
    return { outcome: isNew ? 'attached' : 'unchanged', ...report };
  });
  return { commits, after, documents };
}

/** Stores the bytes, and only then the events that refer to them. */
export async function attachSource(
  { books, writer, log, clock }: Ledger,
  id: string,
  filings: readonly string[],
  source: SourceFile,
  options: WriteOptions,
): Promise<{ documents: readonly AttachedDocument[]; receipt: Receipt }> {
  const before = await books.current(id);
  for (const filing of filings) versionOf(before, filing);
  if (!options.dryRun) await storeDocument(log, source, source.bytes, clock.now());
  const { decided, receipt } = await writer.write(id, (book) => planAttachments(book, filings, source), options);
  return { documents: decided.documents, receipt };
}
