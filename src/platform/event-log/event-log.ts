import { setTimeout as sleep } from 'node:timers/promises';
import type { StoredEvent } from '../../../events/log/chain';
import { RatebookError, StoreError } from '../../../events/values/error';

const POLL_MS = 100;

/**
 * An append-only stream of events for each book, shaped by what EventStoreDB can do. A position is a count of events.
 * A store that is unreachable or damaged throws a `StoreError`. Checking the hash chain is the reader's job.
 */
export abstract class EventLog {
  /** Where the ledger is, safe to print: never a password. */
  abstract readonly name: string;

  /** The path or connection string that opens the ledger again. It may hold a password. */
  get address(): string {
    return this.name;
  }

  /** The books that have events, sorted. */
  abstract books(): Promise<string[]>;

  /**
   * The events from `position` to the head as it was when the read began, in pages that may cut a filing anywhere.
   * A read that cannot reach that head throws; it never just ends. A book with no events gives no pages.
   */
  abstract read(book: string, position: number): AsyncIterable<readonly StoredEvent[]>;

  /**
   * Appends all of the events or none, at the head that the first one's `revision` and `previous` name. Throws
   * `PositionConflict` if the book has another, unless these very events are already there.
   */
  append(book: string, events: readonly StoredEvent[]): Promise<void> {
    return this.appendAll([{ book, events }]);
  }

  /**
   * Makes several appends in order, and calls `onStored` for each once it is stored. A store that has transactions
   * makes all of them or none.
   */
  abstract appendAll<A extends Append>(appends: readonly A[], onStored?: (append: A) => void): Promise<void>;

  /**
   * Loads a whole book that the ledger does not have (else `bookExists`), one batch a filing. If it is interrupted,
   * the book is absent or reading it throws, until the same import is run again.
   */
  abstract importBook(book: string, batches: readonly (readonly StoredEvent[])[]): Promise<void>;

  /**
   * Resolves when the book should be read again, because it may have grown past `position` or been restored. It rejects
   * when the store is lost or `stop` is aborted. A store that cannot announce writes is polled.
   */
  nextWrite(book: string, position: number, stop: AbortSignal): Promise<void> {
    return sleep(POLL_MS, undefined, { signal: stop });
  }

  /** What is wrong with how the store keeps this book, apart from its events: for `verify` to report. */
  abstract inspect(book: string): Promise<string[]>;

  abstract close(): Promise<void>;
}

/** Writes the content of a new ledger. */
export type Fill<T> = (log: EventLog) => Promise<T>;

export interface Replaced<T> {
  readonly filled: T;
  /** Where the ledger that was there is now. Null if there was none. */
  readonly setAside: string | null;
}

export interface Append {
  readonly book: string;
  readonly events: readonly StoredEvent[];
}

/** Another writer got there first, or the book was restored from a backup. */
export class PositionConflict extends Error {
  constructor(book: string, position: number) {
    super(`${book} is no longer at position ${position}.`);
  }
}

export function storeClosed(ledger: string): StoreError {
  return new StoreError('store-closed', `The ledger ${ledger} is closed.`);
}

export function bookExists(book: string, ledger: string): RatebookError {
  return new RatebookError('book-exists', `${ledger} already has the book ${book}. Import it into another ledger.`);
}

/**
 * This is within the default limit of every EventStoreDB version. SQLite enforces it too, so that any book can be moved
 * to EventStoreDB.
 */
export const MAX_APPEND_BYTES = 900 * 1024;

/** About what an event's metadata takes: two hashes, a correlation id, a time and a version. */
const METADATA_BYTES = 256;

type Sized = Pick<StoredEvent, 'data' | 'type'>;

/** Measures as EventStoreDB does: data, metadata, and twice the type's name. */
export function appendSize(events: readonly Sized[]): number {
  return events.reduce((sum, { data, type }) => sum + Buffer.byteLength(data) + METADATA_BYTES + 2 * type.length, 0);
}

export function checkAppendSize(events: readonly Sized[], what = 'The filing'): void {
  const bytes = appendSize(events);
  if (bytes <= MAX_APPEND_BYTES) return;
  throw new RatebookError(
    'too-large',
    `${what} takes ${Math.ceil(bytes / 1024)} KiB as events, and the limit is ${MAX_APPEND_BYTES / 1024} KiB. ` +
      'Split it into two filings.',
  );
}
