import type { Attachment } from '../../../events/documents/attachment';
import { EMPTY_HEAD } from '../../../events/log/chain';
import { BrokenChain, CommitReader } from '../../../events/log/commit';
import { badField } from '../../../events/values/error';
import type { Tidied } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { mention, type Names, say, worded } from '../../../events/values/wording';
import { Tariff } from '../../../projections/tariff';
import { chooseSelector } from '../../platform/ledger/book-selector';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import type { Write } from '../../platform/output';
import { faultInDocument, loadDocument } from '../documents';
import { UrdbQuestion, writeUrdb } from '../urdb';
import { documentLines } from './export-documents';
import { eventLine, type ExportHeader, exportHeaderIn, headerLine } from './export-format';

export class ExportQuestion extends UrdbQuestion {
  @Optional(
    oneOf('a format', ['jsonl', 'sqlite', 'urdb']),
    "By default jsonl, the events. sqlite has the rates, for SQL tools, and urdb has one class's year.",
  )
  readonly format?: 'jsonl' | 'sqlite' | 'urdb';
}

export interface Exported extends Receipt {
  readonly events: number;
  /** Why the export stops early, if the chain is broken. */
  readonly broken: string | null;
  /** How many documents it holds. */
  readonly documents: number;
  /** What is wrong with each document that is left out. */
  readonly lost: readonly string[];
  /** Of URDB: what is on a bill and not in the file, and what else its reader should know. */
  readonly notHeld?: readonly string[];
  readonly caveats?: readonly string[];
}

/** An export that has been checked, so that what it will hold is known before its first byte. */
export interface BookExport {
  readonly exported: Exported;
  readonly produce: (write: Write) => Promise<void>;
  /** What a file says of itself, if it is an export of the same format. */
  readonly headerIn: (path: string) => ExportHeader | undefined;
  /** The head that an export up to that position would have. */
  readonly hashAt: (position: number) => unknown;
  /** The documents that are left out, of those attached by that position. */
  readonly lostBy: (position: number) => string[];
}

async function prepareTables(tariff: Tariff): Promise<BookExport> {
  const { ratesDatabase, ratesHeaderIn } = await import('../sql');
  const bytes = await ratesDatabase(tariff);
  const head = tariff.book.headAt(tariff.view.position);
  const exported = { ...toReceipt(tariff.book.id, head), events: head.position, broken: null, documents: 0, lost: [] };
  const hashAt = (position: number): string => tariff.book.headAt(position).hash;
  return { exported, produce: async (write) => write(bytes), headerIn: ratesHeaderIn, hashAt, lostBy: () => [] };
}

function prepareUrdb(tariff: Tariff, question: Tidied<ExportQuestion>): BookExport {
  const { text, ...remarks } = writeUrdb(tariff, question);
  const head = tariff.book.headAt(tariff.view.position);
  const exported = {
    ...toReceipt(tariff.book.id, head),
    events: head.position,
    broken: null,
    documents: 0,
    lost: [],
    ...remarks,
  };
  return {
    exported,
    produce: async (write) => write(Buffer.from(text)),
    headerIn: () => undefined,
    hashAt: () => undefined,
    lostBy: () => [],
  };
}

/** The book's whole commits, up to `at` or up to a break in the chain, and then their documents. */
export async function prepareExport(
  question: Tidied<ExportQuestion>,
  { books, log }: Ledger,
  names: Names,
): Promise<BookExport> {
  if (question.format === 'urdb') return prepareUrdb(await books.tariff(question), question);
  const unused = (['class', 'year', 'from', 'options', 'thermFactor'] as const).find(
    (key) => question[key] !== undefined,
  );
  if (unused) throw badField(unused, say`${mention(unused)} goes only with ${mention('format', 'urdb')}.`);
  if (question.format === 'sqlite') return prepareTables(await books.tariff(question));
  const id = await books.choose(question.book, chooseSelector(question));
  // A plain position needs no projections, so a book that cannot be folded can still be exported.
  const needsBook = (question.atFiling ?? question.recordedOn) !== undefined;
  const at = needsBook ? (await books.tariff(question)).view.position : question.at;
  const reader = new CommitReader(id);
  const lines: string[] = [];
  const documents = new Map<string, Attachment>();
  const attachedAt = new Map<string, number>();
  const hashes = [EMPTY_HEAD.hash];
  let broken: BrokenChain | undefined;
  try {
    for await (const page of log.read(id, 0)) {
      for (const event of page.slice(0, (at ?? Infinity) - lines.length)) {
        const commit = reader.read(event);
        lines.push(eventLine(event));
        hashes.push(event.hash);
        if (commit?.type !== 'attachment' || documents.has(commit.attachment.document)) continue;
        documents.set(commit.attachment.document, commit.attachment);
        attachedAt.set(commit.attachment.document, lines.length);
      }
      if (lines.length === at) break;
    }
    if (lines.length !== at) reader.finish();
  } catch (error) {
    if (!(error instanceof BrokenChain) || reader.whole.position === 0) throw error;
    broken = error;
  }
  if (!broken && at !== undefined && at > lines.length) {
    throw badField('at', say`${mention('at')} is ${at}, but ${id} has only ${lines.length} events.`);
  }
  const lost = new Map<string, string>();
  for (const [sha, attachment] of documents) {
    const fault = await faultInDocument(log, attachment);
    if (fault !== undefined) lost.set(sha, fault);
  }
  const kept = [...documents.values()].filter(({ document }) => !lost.has(document));
  const { whole } = reader;
  return {
    exported: {
      ...toReceipt(id, whole),
      events: whole.position,
      broken: broken ? worded(broken.wording, names) : null,
      documents: kept.length,
      lost: [...lost.values()],
    },
    headerIn: exportHeaderIn,
    hashAt: (position) => hashes[position],
    lostBy: (position) => [...lost.keys()].filter((document) => (attachedAt.get(document) ?? 0) <= position),
    async produce(write) {
      await write(Buffer.from(headerLine(id, whole, [...lost.keys()]) + lines.slice(0, whole.position).join('')));
      for (const attachment of kept) {
        await write(Buffer.from(documentLines(attachment, await loadDocument(log, attachment))));
      }
    },
  };
}
