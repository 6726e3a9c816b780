import { setTimeout as sleep } from 'node:timers/promises';
import type { StoredEvent } from '../../../events/log/chain';
import { CommitReader } from '../../../events/log/commit';
import { StoreError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { Folds } from '../../../projections/folds';
import type { EventLog } from '../event-log/event-log';
import { BookReplaced, readAfter } from '../event-log/read-after';
import { isBookFault } from './book-fault';

/** A damaged book may have been restored since, but reading it all for every request would stall the server. */
const RETRY_DAMAGED_MS = 5000;
const RETRY_LOST_MS = 500;

/** Feeds one book's events to its projections, once each, however many reads overlap. */
export class BookFeed {
  /** Why the events past `book.head` cannot be used, if they cannot. */
  damage: StoreError | undefined;
  /** Why the store is lost, if it is. Only a feed that follows its book knows. */
  outage: Error | undefined;
  /** The store no longer holds the events that were applied, so the projections must be thrown away. */
  private isReplaced = false;
  private lastReadAt = 0;
  private damagedAt = Infinity;
  private readonly reader: CommitReader;
  private stopping: AbortController | undefined;
  private snapshot: Book | undefined;

  constructor(
    private readonly log: EventLog,
    private readonly id: string,
    private readonly folds: Folds,
  ) {
    this.reader = new CommitReader(id);
  }

  get book(): Book {
    if (this.snapshot?.head !== this.reader.whole) {
      this.snapshot = new Book(this.id, this.folds, this.reader.whole);
    }
    return this.snapshot;
  }

  get following(): boolean {
    return this.stopping !== undefined;
  }

  /** Whether a new feed should take this one's place. */
  get isStale(): boolean {
    return this.isReplaced || (this.damage !== undefined && performance.now() - this.damagedAt > RETRY_DAMAGED_MS);
  }

  /** Why this book cannot be used, where the store itself can. */
  get fault(): StoreError | undefined {
    return this.damage ?? (isBookFault(this.outage) ? this.outage : undefined);
  }

  /**
   * Why `book.head` may not be the book's end. An outage counts only once the last successful read is `maxOutageMs`
   * old.
   */
  doubt(maxOutageMs: number): StoreError | undefined {
    if (this.fault || !this.outage || performance.now() - this.lastReadAt < maxOutageMs) return this.fault;
    const message = `${this.id} may have changed since the store was lost, so only a question that names a position is answered. ${this.outage.message}`;
    return new StoreError('store-unreachable', message);
  }

  async catchUp(): Promise<void> {
    if (this.damage) return;
    let reached: number | undefined;
    try {
      for await (const page of readAfter(this.log, this.id, this.reader.whole)) {
        this.accept(page);
        if (this.damagedAt !== Infinity) return;
        reached = (page.at(-1)?.revision ?? -1) + 1;
      }
    } catch (error) {
      if (!(error instanceof BookReplaced)) throw error;
      this.isReplaced = true;
    }
    this.lastReadAt = performance.now();
    // An append is whole, so a read ends between filings. Another read may be further on, in the midst of one.
    if (reached === this.reader.head.position) this.guard(() => this.reader.finish());
  }

  follow(): void {
    if (!this.stopping) void this.keepUp((this.stopping = new AbortController()).signal);
  }

  stop(): void {
    this.stopping?.abort();
  }

  private async keepUp(signal: AbortSignal): Promise<void> {
    while (!signal.aborted && !this.damage && !this.isReplaced) {
      try {
        if (this.outage) await sleep(RETRY_LOST_MS, undefined, { signal });
        else await this.log.nextWrite(this.id, this.reader.head.position, signal);
        await this.catchUp();
        this.outage = undefined;
      } catch (cause) {
        this.outage = cause as Error;
      }
    }
  }

  private accept(events: readonly StoredEvent[]): void {
    const seen = this.reader.head.position;
    this.guard(() => {
      for (const event of events) {
        if (event.revision >= 0 && event.revision < seen) continue;
        const commit = this.reader.read(event);
        if (commit) this.folds.apply(commit);
      }
    });
  }

  private guard(work: () => void): void {
    if (this.damage) return;
    try {
      work();
    } catch (error) {
      this.damagedAt = performance.now();
      const cause = `An event of ${this.id} is not valid (${(error as Error).message}). Run ratebook verify.`;
      this.damage = error instanceof StoreError ? error : new StoreError('store-damaged', cause);
    }
  }
}
