import type { Head, StoredEvent } from '../../../../events/log/chain';
import { StoreError } from '../../../../events/values/error';
import { isBookStream } from '../document-stream';
import {
  bookExists,
  checkAppendSize,
  EventLog,
  PositionConflict,
  type Subscriber,
  type Subscription,
} from '../event-log';
import { BookList, type Entry } from './book-list';
import { Connection } from './connection';
import { parseConnectionString } from './connection-string';
import { BOOKS_STREAM, idOf, streamOf, toEventData, toStoredEvent } from './event-format';
import { follow } from './follow';
import { Streams } from './streams';

export class EventStoreDbLog extends EventLog {
  readonly name: string;
  private readonly connection: Connection;
  private readonly streams: Streams;
  private readonly list: BookList;
  private readonly subscriptions = new Set<Subscription>();

  /** Connects on first use. */
  constructor(connectionString: string) {
    super();
    this.connection = new Connection(parseConnectionString(connectionString));
    this.name = this.connection.settings.name;
    this.streams = new Streams(this.connection);
    this.list = new BookList(this.streams);
  }

  /** A deleted book stays listed, so that reading it says what happened. */
  async books(): Promise<string[]> {
    const listed = [...(await this.list.read()).entries.keys()].filter(isBookStream).sort();
    const lengths = await Promise.all(listed.map((book) => this.streams.length(streamOf(book)).catch(ifDeleted)));
    return listed.filter((_, index) => lengths[index] !== 0);
  }

  async *read(book: string, position: number): AsyncIterable<readonly StoredEvent[]> {
    const stream = streamOf(book);
    // In this order, an import that had written any of these events is sure to be seen.
    let length = await this.streams.length(stream);
    const entry = await this.list.entry(book);
    if (await this.isHalfImported(book, entry)) throw this.unfinishedImport(book);
    if (length < (entry?.import?.events ?? 0)) length = await this.streams.length(stream);
    for await (const page of this.streams.pages(stream, position, length)) {
      yield page.map((event) => toStoredEvent(book, event));
    }
  }

  async append(book: string, events: readonly StoredEvent[]): Promise<void> {
    if (events[0] === undefined) return;
    const { revision: position, previous } = events[0];
    checkAppendSize(events);
    const batch = events.map(toEventData);
    // The server would take a first append to a soft-deleted stream; this throws instead.
    if (position === 0) await this.streams.length(streamOf(book));
    await this.list.add(book, async (entry) => {
      if (await this.isHalfImported(book, entry)) throw this.unfinishedImport(book);
      return entry ? undefined : { type: 'BookListed', data: { book } };
    });
    const landed = await this.streams
      .append(streamOf(book), position, batch, idOf(previous))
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
    const prepared = batches.filter((batch) => batch.length > 0).map((batch) => batch.map(toEventData));
    const stream = streamOf(book);

    await this.list.add(book, async (entry) => {
      const length = await this.streams.length(stream);
      if (await this.isHalfImported(book, entry)) {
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
    await this.list.add(book, (entry) => (entry?.finished ? undefined : { type: 'ImportFinished', data: { book } }));
  }

  subscribe(book: string, head: Head, subscriber: Subscriber): Subscription {
    const stopping = new AbortController();
    const subscription = {
      stop: (): void => {
        this.subscriptions.delete(subscription);
        stopping.abort(new StoreError('store-closed', `The subscription to ${book} was stopped.`));
      },
    };
    this.subscriptions.add(subscription);
    const { streams, connection } = this;
    void follow({ log: this, streams, connection }, book, head, subscriber, stopping.signal);
    return subscription;
  }

  async inspect(book: string): Promise<string[]> {
    const length = await this.streams.length(streamOf(book)).catch(ifDeleted);
    if (typeof length !== 'number') return [length.message];
    const findings: string[] = [];
    for (const stream of [streamOf(book), BOOKS_STREAM]) {
      for (const setting of await this.streams.hidingSettings(stream)) {
        findings.push(`The stream ${stream} has ${setting}, which hides old events and lets the server erase them.`);
      }
    }
    const entry = await this.list.entry(book);
    if (entry === undefined && length > 0) findings.push(`The stream ${BOOKS_STREAM} does not list ${book}.`);
    if (await this.isHalfImported(book, entry)) findings.push(this.unfinishedImport(book).message);
    return findings;
  }

  close(): Promise<void> {
    for (const subscription of this.subscriptions) subscription.stop();
    return this.connection.close();
  }

  private async isHalfImported(book: string, entry: Entry | undefined): Promise<boolean> {
    if (entry?.import === undefined || entry.finished) return false;
    // An import that lost the race for the first event to another writer has written nothing, and never will.
    const first = await this.streams.first(streamOf(book));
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
