import { EMPTY_HEAD, type StoredEvent } from '../../../events/log/chain';
import { isBookStream } from './document-stream';
import { bookExists, checkAppendSize, EventLog, PositionConflict } from './event-log';

export const MEMORY = ':memory:';

/* eslint-disable @typescript-eslint/require-await -- A store's methods reject, and never throw. */

/** A ledger that lasts as long as it is open, for tests. */
export class MemoryLog extends EventLog {
  constructor(
    readonly name = MEMORY,
    private readonly streams = new Map<string, readonly StoredEvent[]>(),
  ) {
    super();
  }

  async books(): Promise<string[]> {
    return [...this.streams.keys()].filter(isBookStream).sort();
  }

  async *read(book: string, position: number): AsyncIterable<readonly StoredEvent[]> {
    const events = this.streams.get(book)?.slice(position) ?? [];
    if (events.length > 0) yield events;
  }

  async append(book: string, events: readonly StoredEvent[]): Promise<void> {
    checkAppendSize(events);
    const stream = this.streams.get(book) ?? [];
    if (events.every(({ revision, hash }) => stream[revision]?.hash === hash)) return;
    const { revision, previous } = events[0] as StoredEvent;
    if (stream.length !== revision || (stream.at(-1) ?? EMPTY_HEAD).hash !== previous)
      throw new PositionConflict(book, revision);
    this.streams.set(book, [...stream, ...events]);
  }

  async importBook(book: string, batches: readonly (readonly StoredEvent[])[]): Promise<void> {
    if (this.streams.has(book)) throw bookExists(book, this.name);
    this.streams.set(book, batches.flat());
  }

  async inspect(): Promise<string[]> {
    return [];
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
