import type { Attachment } from '../../../events/documents/attachment';
import { wordsForSheet } from '../../../events/documents/index-words';
import type { FilingCommit } from '../../../events/log/commit';
import { newEvent } from '../../../events/log/event-table';
import type { Book } from '../../../projections/book';
import { givenFigures } from '../../../projections/documents/change-figures';
import { filingDocuments } from '../../../projections/documents/citation';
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
function wrongDocument(attached: AttachedDocument): Mistake[] {
  const { outcome, name, filing, figures, found, pages, pagesWithoutText } = attached;
  if (outcome === 'unchanged' || pagesWithoutText === pages || figures === 0 || found > 0) return [];
  const reason = `${name} prints no figure of filing ${filing}. Is it the right file?`;
  return [{ code: 'wrong-document', filing, fault: { reason } }];
}

export const decideAttachments: Decider<AttachCommand, AttachPlan> = (book, { filings, source, accept, dryRun }) => {
  const planned = filings.map((filing) => {
    const { version } = findFiling(book, filing);
    const known = filingDocuments(new Tariff(book), filing).find((it) => it.attachment.document === source.document);
    const isKnown = known && version.changes.flatMap(givenFigures).every((it) => known.wasSearchedFor(it));
    return { version, isKnown, attachment: isKnown ? known.attachment : indexDocument(version, source) };
  });
  const added = planned.flatMap(({ attachment, isKnown }) => (isKnown ? [] : attachment));
  const after = added.length > 0 ? book.whatIf(added.map((it) => [newEvent('attachment', it)])) : book;
  const documents = planned.map(({ version, attachment, isKnown }): AttachedDocument => {
    return { outcome: isKnown ? 'unchanged' : 'attached', ...lookUpFigures(new Tariff(after), version, attachment) };
  });
  const mistakes = markAccepted(book, documents.flatMap(wrongDocument), accept);
  if (!dryRun) refuseUnaccepted(mistakes);
  const commits = added.map((it) => [newEvent('attachment', { ...it, ...acceptedKey(mistakes, it.filing) })]);
  return { commits, after, documents, mistakes };
};
