import type { StoredEvent } from '../../../events/log/chain';
import { CommitReader } from '../../../events/log/commit';
import { StoreError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { Folds } from '../../../projections/folds';
import type { EventLog, Subscription } from '../event-log/event-log';

/** Feeds one book's events to its projections, once each, from reads and from a subscription alike. */
export class BookFeed {
  /** Why the events past `book.head` cannot be used, if they cannot. */
  damage: StoreError | undefined;
  /** Why the subscription has lost the store, if it has. */
  outage: Error | undefined;
  private readonly reader: CommitReader;
  private subscription: Subscription | undefined;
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
    return this.subscription !== undefined;
  }

  async catchUp(): Promise<void> {
    if (this.damage) return;
    let reached: number | undefined;
    for await (const page of this.log.read(this.id, this.reader.whole.position)) {
      this.accept(page);
      reached = (page.at(-1)?.revision ?? -1) + 1;
    }
    // An append is whole, so a read ends between filings. A subscription may be further on, in the midst of one.
    if (reached === this.reader.head.position) this.guard(() => this.reader.finish());
  }

  follow(): void {
    this.subscription ??= this.log.subscribe(this.id, this.reader.head.position, {
      onEvents: (events) => this.accept(events),
      onOutage: (cause) => (this.outage = cause),
    });
  }

  stop(): void {
    this.subscription?.stop();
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
      const cause = `An event of ${this.id} is not valid (${(error as Error).message}). Run ratebook verify.`;
      this.damage = error instanceof StoreError ? error : new StoreError('store-damaged', cause);
    }
  }
}
