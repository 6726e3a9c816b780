import { readFileSync } from 'node:fs';
import type { Attachment } from '../../../events/documents/attachment';
import { RatebookError } from '../../../events/values/error';
import { hexadecimal } from '../../../events/values/forms/scalars';
import { Required } from '../../../events/values/forms/shape';
import { type Answer, answerHeading } from '../../../projections/answer';
import type { Book } from '../../../projections/book';
import { Attachments } from '../../../projections/documents/attachments';
import type { Ledger } from '../../platform/ledger/ledger';
import { operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';
import { destination, fileSize } from '../../platform/given-file';
import { type Destination, ForceField, wouldReplace, writeWhole } from '../../platform/output';
import { loadDocument } from './store';
import { paragraph, report } from '../../reports/report';
import { counted, text } from '../../reports/text';

const hashStart = hexadecimal(
  'sha',
  'a SHA-256 hash, or at least its first 8 hexadecimal digits',
  /^([0-9a-f]{8,64})$/,
);

export class DocumentChoice extends BookQuestion {
  @Required(hashStart, "The document's SHA-256, or the start of it.") readonly document!: string;
}

export class DocumentRequest extends DocumentChoice {
  @Required(destination, 'Where to write it. On the command line, by default standard output.')
  readonly out!: Destination;
  @ForceField readonly force?: boolean;
}

export interface StoredDocument extends Answer, Pick<Attachment, 'document' | 'name' | 'type' | 'bytes'> {
  readonly pages: number;
  /** The filings that the document is attached to. */
  readonly filings: readonly string[];
}

function matching(book: Book, start: string, position = book.head.position): Attachment[] {
  const attached = book.folds.of(Attachments).all(position);
  return attached.map(({ attachment }) => attachment).filter(({ document }) => document.startsWith(start));
}

export async function openDocument(
  question: DocumentChoice,
  { books, log }: Ledger,
): Promise<{ about: StoredDocument; content: Buffer }> {
  const { document: typed } = question;
  const isIn = (book: Book): boolean => matching(book, typed).length > 0;
  const tariff = await books.tariff(question, { noun: 'document', typed, isIn, namesIn: () => [] });
  const found = matching(tariff.book, typed, tariff.view.position);
  const [first] = found;
  if (!first) {
    const message = `${tariff.book.id} has no document ${typed}${isIn(tariff.book) ? ' by that position' : ''}.`;
    throw new RatebookError('unknown-document', message, { field: 'document' });
  }
  const { document, name, type, bytes, index } = first;
  if (found.some((other) => other.document !== document)) {
    const message = `More than one document starts with ${typed}. Give more of the hash.`;
    throw new RatebookError('ambiguous-document', message, { field: 'document' });
  }
  const filings = found.map(({ filing }) => filing);
  const about = { ...answerHeading(tariff), document, name, type, bytes, pages: index.length, filings };
  return { about, content: await loadDocument(log, first) };
}

export default operation({
  summary: 'Write out an attached document, byte for byte',
  input: DocumentRequest,
  args: ['document'],
  examples: ['document 3f9a1c07b2d4 --out advice-20-17.pdf'],
  report: ({ name, bytes }: StoredDocument, { out }) =>
    report({}, typeof out === 'string' && paragraph(text`Wrote ${name} to ${out}: ${counted(bytes, 'byte')}.`)),
  routes: ['GET documents/:document'],
  readsStore: true,
  async run({ out, force, ...question }, ledger): Promise<StoredDocument> {
    const { about, content } = await openDocument(question, ledger);
    const isOtherFile = typeof out === 'string' && fileSize(out) > 0 && !readFileSync(out).equals(content);
    if (isOtherFile && !force) throw wouldReplace(`${out} is there already, with other content`);
    await writeWhole(out, async (write) => write(content), { copyOf: ledger.log.address });
    return about;
  },
});
