import { EMPTY_HEAD } from '../../../events/log/chain';
import { badField } from '../../../events/values/error';
import type { Tidied } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { mention, type Names, say, worded } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import { chooseSelector } from '../../platform/ledger/book-selector';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import type { Write } from '../../platform/output';
import { loadDocument, lostDocuments } from '../documents';
import { UrdbQuestion, writeUrdb } from '../urdb';
import { documentLines, eventLine, type ExportHeader, exportHeaderIn, headerLine } from './export-format';
import { StoredBook } from './stored-book';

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
  readonly headerIn?: (path: string) => ExportHeader | undefined;
  /** The head that an export up to that position would have. */
  readonly hashAt?: (position: number) => string | undefined;
  /** The documents that are left out, with the position at which each was attached. */
  readonly leftOut?: readonly { readonly document: string; readonly position: number }[];
}

/** An export of the rates, which is one file and has no documents. */
function ratesExport({ book, view }: Tariff, bytes: Uint8Array, remarks: Partial<Exported> = {}): BookExport {
  const head = book.headAt(view.position);
  const exported = {
    ...toReceipt(book.id, head),
    events: head.position,
    broken: null,
    documents: 0,
    lost: [],
    ...remarks,
  };
  return { exported, produce: async (write) => write(bytes), hashAt: (position) => book.headAt(position).hash };
}

/** The book's whole commits, up to `at` or up to a break in the chain, and then their documents. */
export async function prepareExport(
  question: Tidied<ExportQuestion>,
  { books, log }: Ledger,
  names: Names,
): Promise<BookExport> {
  if (question.format === 'urdb') {
    const tariff = await books.tariff(question);
    const { text, ...remarks } = writeUrdb(tariff, question);
    return ratesExport(tariff, Buffer.from(text), remarks);
  }
  const unused = (['class', 'year', 'from', 'options', 'thermFactor'] as const).find(
    (key) => question[key] !== undefined,
  );
  if (unused) throw badField(unused, say`${mention(unused)} goes only with ${mention('format', 'urdb')}.`);
  if (question.format === 'sqlite') {
    const [tariff, { ratesDatabase, ratesHeaderIn }] = [await books.tariff(question), await import('../sql')];
    return { ...ratesExport(tariff, await ratesDatabase(tariff)), headerIn: ratesHeaderIn };
  }
  const id = await books.choose(question.book, chooseSelector(question));
  // A plain position needs no projections, so a book that cannot be folded can still be exported.
  const needsBook = (question.atFiling ?? question.recordedOn) !== undefined;
  const at = needsBook ? (await books.tariff(question)).view.position : question.at;
  const stored = new StoredBook(id, false);
  const count = await stored.readFrom(log, at);
  const [{ broken, receipt }, events, attached] = [stored, stored.batches.flat(), [...stored.documents.values()]];
  if (broken && events.length === 0) throw broken;
  if (!broken && at !== undefined && at > count)
    throw badField('at', say`${mention('at')} is ${at}, but ${id} has only ${count} events.`);
  const faults = await lostDocuments(log, attached);
  const kept = attached.filter(({ document }) => !faults.has(document));
  const [why, lost] = [broken ? worded(broken.wording, names) : null, [...faults.values()].map((it) => it.message)];
  return {
    exported: { ...receipt, events: events.length, broken: why, documents: kept.length, lost },
    headerIn: exportHeaderIn,
    hashAt: (position) => (position === 0 ? EMPTY_HEAD : events[position - 1])?.hash,
    leftOut: attached.filter(({ document }) => faults.has(document)),
    async produce(write) {
      await write(Buffer.from(headerLine(receipt, [...faults.keys()]) + events.map(eventLine).join('')));
      for (const it of kept) await write(Buffer.from(documentLines(it.document, await loadDocument(log, it))));
    },
  };
}
