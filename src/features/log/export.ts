import { EMPTY_HEAD } from '../../../events/log/chain';
import { badField } from '../../../events/values/error';
import type { Tidied } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { plural } from '../../../events/values/text';
import { mention, type Names, say, worded } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import { destination, fileSize } from '../../platform/given-file';
import { chooseSelector } from '../../platform/ledger/book-selector';
import type { Ledger } from '../../platform/ledger/ledger';
import { toReceipt } from '../../platform/ledger/writer.service';
import { operation } from '../../platform/operations/operation';
import { type Destination, ForceField, wouldReplace, type Write, writeWhole } from '../../platform/output';
import { loadDocument, lostDocuments } from '../documents';
import { loadUrdb, UrdbQuestion } from '../urdb';
import { documentLines, eventLine, type ExportHeader, exportHeaderIn, headerLine } from './export-format';
import { type Exported, exportReport } from './report';
import { StoredBook } from './stored-book';

export class ExportQuestion extends UrdbQuestion {
  @Optional(
    oneOf('a format', ['jsonl', 'sqlite', 'urdb']),
    "By default jsonl, the events. sqlite has the rates, for SQL tools, and urdb has one class's year.",
  )
  readonly format?: 'jsonl' | 'sqlite' | 'urdb';
}

export class ExportRequest extends ExportQuestion {
  @Required(destination, 'Where to write it. On the command line, by default standard output.')
  readonly out!: Destination;
  @ForceField readonly force?: boolean;
}

/** An export that has been checked, so that what it will hold is known before its first byte. */
interface BookExport {
  readonly exported: Exported;
  readonly produce: (write: Write) => Promise<void>;
  /** What a file says of itself, if it is an export of the same format. */
  readonly headerIn?: (path: string) => ExportHeader | undefined;
  /** The head that an export up to that position would have. */
  readonly hashAt: (position: number) => string | undefined;
  /** The documents that are left out, with the position at which each was attached. */
  readonly leftOut?: readonly { readonly document: string; readonly position: number }[];
}

/** An export of the rates, which is one file and has no documents. */
function ratesExport({ book, view }: Tariff, bytes: Uint8Array, remarks: Partial<Exported> = {}): BookExport {
  const receipt = toReceipt(book.id, book.headAt(view.position));
  return {
    exported: { ...receipt, events: receipt.position, broken: null, documents: 0, lost: [], ...remarks },
    produce: async (write) => write(bytes),
    hashAt: (position) => book.headAt(position).hash,
  };
}

/** The book's whole commits, up to `at` or up to a break in the chain, and then their documents. */
async function eventsExport(
  question: Tidied<ExportQuestion>,
  { books, log }: Ledger,
  names: Names,
): Promise<BookExport> {
  const id = await books.choose(question.book, chooseSelector(question));
  // A plain position needs no projections, so a book that cannot be folded can still be exported.
  const needsBook = (question.atFiling ?? question.recordedOn) !== undefined;
  const at = needsBook ? (await books.tariff(question)).view.position : question.at;
  const stored = new StoredBook(id, false);
  await stored.read(log.read(id, 0), at);
  const [{ broken, receipt }, events, attached] = [stored, stored.batches.flat(), [...stored.documents.values()]];
  if (broken && events.length === 0) throw broken;
  if (!broken && at !== undefined && at > stored.reader.head.position)
    throw badField('at', say`${mention('at')} is ${at}, but ${id} has only ${events.length} events.`);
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

const URDB_KEYS = ['class', 'year', 'from', 'options', 'thermFactor'] as const;

export async function prepareExport(
  question: Tidied<ExportQuestion>,
  ledger: Ledger,
  names: Names,
): Promise<BookExport> {
  const { format = 'jsonl' } = question;
  const unused = format !== 'urdb' && URDB_KEYS.find((key) => question[key] !== undefined);
  if (unused) throw badField(unused, say`${mention(unused)} goes only with ${mention('format', 'urdb')}.`);
  if (format === 'jsonl') return eventsExport(question, ledger, names);
  const tariff = await ledger.books.tariff(question);
  if (format === 'urdb') {
    const { text, ...remarks } = (await loadUrdb()).writeUrdb(tariff, question);
    return ratesExport(tariff, Buffer.from(text), remarks);
  }
  const { ratesDatabase, ratesHeaderIn } = await import('../sql');
  return { ...ratesExport(tariff, await ratesDatabase(tariff)), headerIn: ratesHeaderIn };
}

/** An export replaces only an earlier one that it holds all of. */
function whyKeep(path: string, { exported, headerIn, hashAt, leftOut = [] }: BookExport): string | undefined {
  if (fileSize(path) === 0) return undefined;
  if (!headerIn) return `${path} is there already`;
  const earlier = headerIn(path);
  if (!earlier) return `${path} is there already, and is not an export of this format as ratebook wrote it`;
  const { book, head, lost } = earlier;
  if (book !== exported.book) return `${path} is an export of another book, ${book}`;
  if (head.position > exported.events) {
    const cause = exported.broken === null ? '' : ', since the ledger is damaged';
    return `${path} has ${plural(head.position, 'event')}, and this export would have only ${exported.events}${cause}`;
  }
  if (hashAt(head.position) !== head.hash) return `${path} has another history of ${book} than the ledger has`;
  const dropped = leftOut.find(({ document, position }) => position <= head.position && !lost.includes(document));
  return dropped && `${path} has the document ${dropped.document}, which is damaged in the ledger`;
}

export default operation({
  summary: "Write a book's events as JSON Lines, its rates as an SQLite file, or a class's year as URDB JSON",
  input: ExportRequest,
  examples: [
    'export --out nw-natural-or.jsonl',
    'export --format sqlite --out rates.sqlite',
    'export --format urdb --class 2 --from 2020-11-01 --out homes.json',
  ],
  report: exportReport,
  routes: ['GET export'],
  readsStore: true,
  async run({ out, force, ...question }, ledger, names): Promise<Exported> {
    const prepared = await prepareExport(question, ledger, names);
    const why = typeof out === 'string' && !force ? whyKeep(out, prepared) : undefined;
    if (why !== undefined) throw wouldReplace(why);
    await writeWhole(out, prepared.produce, { copyOf: ledger.log.address });
    return prepared.exported;
  },
});
