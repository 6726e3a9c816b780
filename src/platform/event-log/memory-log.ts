import { EMPTY_HEAD, type StoredEvent } from '../../../events/log/chain';
import { isBookStream } from './document-stream';
import { type Append, bookExists, checkAppendSize, EventLog, PositionConflict, storeClosed } from './event-log';

export const MEMORY = ':memory:';

/* eslint-disable @typescript-eslint/require-await -- A store's methods reject, and never throw. */

/** A ledger that lasts as long as it is open, for tests. */
export class MemoryLog extends EventLog {
  private isClosed = false;

  constructor(
    readonly name = MEMORY,
    private readonly kept = new Map<string, readonly StoredEvent[]>(),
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

  async appendAll<A extends Append>(appends: readonly A[], onStored?: (append: A) => void): Promise<void> {
    for (const { events } of appends) checkAppendSize(events);
    for (const append of appends) {
      const { book, events } = append;
      const stream = this.streams.get(book) ?? [];
      if (events.some(({ revision, hash }) => stream[revision]?.hash !== hash)) {
        const { revision, previous } = events[0] as StoredEvent;
        if (stream.length !== revision || (stream.at(-1) ?? EMPTY_HEAD).hash !== previous)
          throw new PositionConflict(book, revision);
        this.streams.set(book, [...stream, ...events]);
      }
      onStored?.(append);
    }
  }

  async importBook(book: string, batches: readonly (readonly StoredEvent[])[]): Promise<void> {
    if (this.streams.has(book)) throw bookExists(book, this.name);
    this.streams.set(book, batches.flat());
  }

  async inspect(): Promise<string[]> {
    return [];
  }

  async close(): Promise<void> {
    this.isClosed = true;
  }

  private get streams(): Map<string, readonly StoredEvent[]> {
    if (this.isClosed) throw storeClosed(this.name);
    return this.kept;
  }
}
