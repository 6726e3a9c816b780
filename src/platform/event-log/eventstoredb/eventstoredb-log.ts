import type { StoredEvent } from '../../../../events/log/chain';
import { RatebookError, StoreError } from '../../../../events/values/error';
import { isBookStream } from '../document-stream';
import {
  type Append,
  appendSize,
  MAX_APPEND_BYTES,
  bookExists,
  checkAppendSize,
  EventLog,
  type Fill,
  PositionConflict,
  type Replaced,
} from '../event-log';
import { BookList, type Entry, type Listing } from './book-list';
import { Connection } from './connection';
import { parseConnectionString } from './connection-string';
import { BOOKS_STREAM, eventId, toEventBatch, toStoredEvent } from './event-format';
import { Streams } from './streams';

export class EventStoreDbLog extends EventLog {
  readonly name: string;
  private readonly connection: Connection;
  private readonly streams: Streams;
  private readonly list: BookList;
  readonly #address: string;

  /** Connects on first use. With no `generation`, it follows the present one from restore to restore. */
  constructor(connectionString: string, generation?: string) {
    super();
    this.connection = new Connection(parseConnectionString(connectionString));
    this.name = this.connection.settings.name;
    this.streams = new Streams(this.connection);
    this.list = new BookList(this.streams, generation ?? this.connection.settings.generation);
    this.#address = connectionString;
  }

  /** Nobody sees the new generation until it is whole, so a restore that is interrupted changes nothing. */
  static async replace<T>(connectionString: string, generation: string, fill: Fill<T>): Promise<Replaced<T>> {
    const log = new EventStoreDbLog(connectionString, generation);
    try {
      if (log.connection.settings.generation !== undefined) {
        throw new RatebookError('bad-ledger', 'A restore makes a new generation, so its ledger cannot name one.');
      }
      const filled = await fill(log);
      const former = await log.list.makePresent();
      return { filled, setAside: former.entries.size > 0 ? `generation=${former.generation}` : null };
    } finally {
      await log.close();
    }
  }

  override get address(): string {
    return this.#address;
  }

  /** A deleted book stays listed, so that reading it says what happened. */
  async books(): Promise<string[]> {
    const list = await this.list.read();
    const listed = [...list.entries.keys()].filter(isBookStream).sort();
    const lengths = await Promise.all(listed.map((book) => this.streams.length(list.stream(book)).catch(ifDeleted)));
    return listed.filter((_, index) => lengths[index] !== 0);
  }

  async *read(book: string, position: number): AsyncIterable<readonly StoredEvent[]> {
    const recalled = await this.list.recall();
    // In this order, a restore or an import that had written any of these events is sure to be seen.
    const found = await this.streams.length(recalled.stream(book)).catch(ifDeleted);
    const list = await this.list.read();
    const [stream, entry] = [list.stream(book), list.entries.get(book)];
    const isRestored = list.generation !== recalled.generation;
    let length = typeof found === 'number' && !isRestored ? found : await this.streams.length(stream);
    if (await this.isHalfImported(list, book, entry)) throw this.unfinishedImport(book);
    if (length < (entry?.import?.events ?? 0)) length = await this.streams.length(stream);
    for await (const page of this.streams.pages(stream, position, length)) {
      yield page.map((event) => toStoredEvent(book, event));
    }
  }

  /** Consecutive appends to one book are sent as one, as far as they fit within the size limit. */
  async appendAll<A extends Append>(appends: readonly A[], onStored?: (append: A) => void): Promise<void> {
    let [group, bytes]: [A[], number] = [[], 0];
    for (const [at, append] of appends.entries()) {
      group.push(append);
      bytes += appendSize(append.events);
      const next = appends[at + 1];
      if (next?.book === append.book && bytes + appendSize(next.events) <= MAX_APPEND_BYTES) continue;
      await this.appendToBook(
        append.book,
        group.flatMap(({ events }) => events),
      );
      for (const stored of group) onStored?.(stored);
      [group, bytes] = [[], 0];
    }
  }

  private async appendToBook(book: string, events: readonly StoredEvent[]): Promise<void> {
    if (events[0] === undefined) return;
    const { revision: position, previous } = events[0];
    checkAppendSize(events);
    const batch = toEventBatch(events);
    const list = await this.list.read();
    // The server would take a first append to a soft-deleted stream; this throws instead.
    if (position === 0) await this.streams.length(list.stream(book));
    await this.list.add(list, book, async (entry) => {
      if (await this.isHalfImported(list, book, entry)) throw this.unfinishedImport(book);
      return entry ? undefined : { type: 'BookListed', data: { book } };
    });
    const landed = await this.streams
      .append(list.stream(book), position, batch, eventId(previous))
      .catch((error: unknown) => {
        if (!(error instanceof StoreError) || error.code !== 'store-unreachable') throw error;
        throw new StoreError(
          error.code,
          `${error.message} The write landed whole or not at all, and is safe to repeat.`,
        );
      });
    if (!landed) throw new PositionConflict(book, position);
  }

  async importBook(book: string, batches: readonly (readonly StoredEvent[])[]): Promise<void> {
    const events = batches.flat();
    const [first, last] = [events[0], events.at(-1)];
    if (first === undefined || last === undefined) return;
    for (const batch of batches) checkAppendSize(batch);
    const prepared = batches.filter((batch) => batch.length > 0).map(toEventBatch);
    const list = await this.list.read();
    const stream = list.stream(book);

    await this.list.add(list, book, async (entry) => {
      const length = await this.streams.length(stream);
      if (await this.isHalfImported(list, book, entry)) {
        if (entry?.import?.head === last.hash) return undefined;
        throw this.unfinishedImport(book);
      }
      if (length > 0) throw bookExists(book, this.name);
      return { type: 'ImportBegun', data: { book, first: first.hash, head: last.hash, events: events.length } };
    });
    // Batches that an earlier run wrote are sent again: the server checks their ids and writes nothing.
    let position = 0;
    for (const batch of prepared) {
      if (!(await this.streams.append(stream, position, batch))) throw bookExists(book, this.name);
      position += batch.length;
    }
    await this.list.add(await this.list.read(list.generation), book, (entry) =>
      entry?.finished ? undefined : { type: 'ImportFinished', data: { book } },
    );
  }

  override async nextWrite(book: string, position: number, stop: AbortSignal): Promise<void> {
    await this.streams.nextEvent((await this.list.recall()).stream(book), position, stop);
  }

  async inspect(book: string): Promise<string[]> {
    const list = await this.list.read();
    const length = await this.streams.length(list.stream(book)).catch(ifDeleted);
    if (typeof length !== 'number') return [length.message];
    const findings: string[] = [];
    for (const stream of [list.stream(book), BOOKS_STREAM]) {
      for (const setting of await this.streams.hidingSettings(stream)) {
        findings.push(`The stream ${stream} has ${setting}, which hides old events and lets the server erase them.`);
      }
    }
    const entry = list.entries.get(book);
    if (entry === undefined && length > 0) findings.push(`The stream ${BOOKS_STREAM} does not list ${book}.`);
    if (await this.isHalfImported(list, book, entry)) findings.push(this.unfinishedImport(book).message);
    return findings;
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private async isHalfImported(list: Listing, book: string, entry: Entry | undefined): Promise<boolean> {
    if (entry?.import === undefined || entry.finished) return false;
    // An import that lost the race for the first event to another writer has written nothing, and never will.
    const first = await this.streams.first(list.stream(book));
    return first === undefined || toStoredEvent(book, first).hash === entry.import.first;
  }

  private unfinishedImport(book: string): StoreError {
    return new StoreError(
      'import-unfinished',
      `The import of ${book} into ${this.name} has not finished. If it was interrupted, run the same \`ratebook init --from\` again.`,
    );
  }
}

function ifDeleted(error: unknown): StoreError {
  if (error instanceof StoreError && error.code === 'stream-deleted') return error;
  throw error;
}
