import type { Attachment } from '../../../events/documents/attachment';
import { wordsForSheet } from '../../../events/documents/index-words';
import type { FilingCommit } from '../../../events/log/commit';
import { newEvent } from '../../../events/log/event-table';
import type { Book } from '../../../projections/book';
import { Attachments } from '../../../projections/documents/attachments';
import { givenFigures } from '../../../projections/documents/change-figures';
import { documentIndex } from '../../../projections/documents/citation';
import type { Standing } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { unknownFiling } from '../../platform/ledger/book-selector';
import type { Decider } from '../../platform/ledger/decider';
import { acceptedKey, type CheckedWrite, markAccepted, type Mistake, refuseUnaccepted } from '../audit';
import type { SourceFile } from './read-document';
import { type SourceReport, lookUpFigures } from './lookup';

/** Every command reads a document's index, so an index above this size is cut down to the filing's own figures. */
const MAX_INDEX_CHARACTERS = 128 * 1024;

export interface AttachedDocument extends SourceReport {
  readonly outcome: 'attached' | 'unchanged';
}

interface AttachCommand extends Pick<CheckedWrite, 'accept' | 'dryRun'> {
  readonly filings: readonly string[];
  readonly source: SourceFile;
}

interface AttachPlan {
  readonly mistakes: readonly Mistake[];
  readonly after: Book;
  readonly documents: readonly AttachedDocument[];
}

function indexDocument({ opening, changes }: FilingCommit, source: SourceFile): Attachment {
  const { document, name, type, bytes, pages, pagesWithoutText } = source;
  const about = { filing: opening.filing, issued: opening.issued, document, name, type, bytes: bytes.length };
  const whole = { ...about, ...(pagesWithoutText > 0 && { pagesWithoutText }) };
  const index = pages.map((words) => [...words].join(' '));
  if (index.join().length <= MAX_INDEX_CHARACTERS) return { ...whole, index };
  const sheets = changes.flatMap(({ sheet }) => wordsForSheet(sheet?.number));
  const only = [...new Set([...changes.flatMap(givenFigures).flatMap(({ words }) => words), ...sheets])];
  const kept = pages.map((words) => only.filter((word) => words.has(word)).join(' '));
  return { ...whole, index: kept, only: only.join(' ') };
}

export function findFiling(book: Book, filing: string): Standing {
  const standing = book.standing(filing);
  if (standing) return standing;
  throw unknownFiling(book, filing, 'filing');
}

/**
 * Suspects a document that prints none of the filing's figures. An attachment cannot be removed, and anyone who reads
 * the book can open it.
 */
function wrongDocument({ changes }: FilingCommit, attachment: Attachment): Mistake[] {
  const [index, figures] = [documentIndex(attachment), changes.flatMap(givenFigures)];
  if (!index.hasText || figures.length === 0 || figures.some(({ words }) => index.pagesWith(words).size > 0)) return [];
  const { name, filing } = attachment;
  const reason = `${name} prints no figure of filing ${filing}. Is it the right file?`;
  return [{ code: 'wrong-document', filing, fault: { reason } }];
}

export const decideAttachments: Decider<AttachCommand, AttachPlan> = (book, { filings, source, accept, dryRun }) => {
  const planned = filings.map((filing) => {
    const { version } = findFiling(book, filing);
    const attached = book.folds.of(Attachments).of(filing, book.head.position);
    const known = attached.find(({ attachment }) => attachment.document === source.document)?.attachment;
    const isEnough =
      known && version.changes.flatMap(givenFigures).every((it) => documentIndex(known).wasSearchedFor(it));
    if (isEnough) return { attachment: known, isNew: false, mistakes: [] };
    const attachment = indexDocument(version, source);
    const mistakes = markAccepted(book, wrongDocument(version, attachment), accept);
    return { attachment: { ...attachment, ...acceptedKey(mistakes) }, isNew: true, mistakes };
  });
  const mistakes = planned.flatMap((it) => it.mistakes);
  if (!dryRun) refuseUnaccepted(mistakes);
  const commits = planned.flatMap(({ attachment, isNew }) => (isNew ? [[newEvent('attachment', attachment)]] : []));
  const after = commits.length > 0 ? book.whatIf(commits) : book;
  const documents = planned.map(({ attachment, isNew }): AttachedDocument => {
    const found = lookUpFigures(new Tariff(after), findFiling(after, attachment.filing).version, attachment);
    return { outcome: isNew ? 'attached' : 'unchanged', ...found };
  });
  return { commits, after, documents, mistakes };
};
