import { realpathSync } from 'node:fs';
import type { StoredEvent } from '../../../../events/log/chain';
import { isBookStream } from '../document-stream';
import { type Append, bookExists, checkAppendSize, EventLog, PositionConflict, storeClosed } from '../event-log';
import { connect, type Connection, readUnchanged } from './connection';
import { ChangedWhileRead, damaged, full, LOCK_WAIT_MS, readOnly, retryWhileLocked } from './failures';
import type { Tables } from './tables';

const PAGE_EVENTS = 1000;
/** The parts of a document are large, and nothing else runs while a page is read. */
const PAGE_PARTS = 24;

interface Options {
  /** Make an empty file a ledger. */
  readonly adopt?: boolean;
  readonly name?: string;
  readonly lockWaitMs?: number;
}

export class SqliteLog extends EventLog {
  private isClosed = false;

  private constructor(
    readonly name: string,
    private readonly path: string,
    private readonly lockWaitMs: number,
    private connection: Connection,
  ) {
    super();
  }

  static open(
    location: string,
    { adopt = false, name = location, lockWaitMs = LOCK_WAIT_MS }: Options = {},
  ): Promise<SqliteLog> {
    return retryWhileLocked(name, lockWaitMs, () => {
      const path = realpathSync(location);
      return new SqliteLog(name, path, lockWaitMs, connect(path, name, adopt));
    });
  }

  override get address(): string {
    return this.path;
  }

  books(): Promise<string[]> {
    return this.whenConnected(() => {
      const books = this.tables.books();
      // If there is a book, reading it reports the fault.
      const fault = books.length === 0 ? this.tables.fault() : undefined;
      if (fault !== undefined) throw damaged(this.name, fault);
      return books;
    });
  }

  async *read(book: string, position: number): AsyncIterable<readonly StoredEvent[]> {
    const { last, mismatch, fault } = await this.whenConnected(() => this.tables.findEnd(book));
    const limit = isBookStream(book) ? PAGE_EVENTS : PAGE_PARTS;
    // In a damaged file, `last` may be no number.
    for (let after = position - 1; after !== last && !(last < position);) {
      const page = await this.whenConnected(() => this.tables.page(book, after, last, limit));
      const reached = page.at(-1)?.revision;
      if (reached === undefined || reached <= after)
        throw damaged(this.name, `${book} breaks off after event ${after + 1}`);
      after = reached;
      yield page;
    }
    if (fault !== undefined) throw damaged(this.name, fault);
    if (mismatch !== undefined) yield [lostEnd(book, last)];
  }

  async appendAll<A extends Append>(appends: readonly A[], onStored?: (append: A) => void): Promise<void> {
    const filled = appends.filter(({ events }) => events.length > 0);
    if (filled.length === 0) return;
    for (const { events } of filled) checkAppendSize(events);
    await this.write(() => filled.forEach((append) => this.insertAtHead(append)));
    for (const append of appends) onStored?.(append);
  }

  async importBook(book: string, batches: readonly (readonly StoredEvent[])[]): Promise<void> {
    for (const batch of batches) checkAppendSize(batch);
    await this.write(() => {
      if (this.prepareToAdd(book) !== -1) throw bookExists(book, this.name);
      for (const batch of batches) this.tables.insert(book, batch);
    });
  }

  inspect(book: string): Promise<string[]> {
    return this.whenConnected(() => {
      const faults = this.tables.checkIntegrity().map((fault) => `SQLite finds the file damaged: ${fault}`);
      const mismatch = faults.length === 0 ? this.tables.findEnd(book).mismatch : undefined;
      return mismatch === undefined ? faults : [`By the file's own record, ${mismatch}.`];
    });
  }

  close(): Promise<void> {
    this.isClosed = true;
    this.tables.db.close();
    return Promise.resolve();
  }

  private get tables(): Tables {
    return this.connection.tables;
  }

  /** Gives the book's last revision. A write to a damaged book would hide the damage. */
  private prepareToAdd(book: string): number {
    const { last, mismatch, fault = mismatch } = this.tables.findEnd(book);
    if (fault !== undefined) throw damaged(this.name, fault);
    this.tables.migrate();
    return last;
  }

  private insertAtHead({ book, events }: Append): void {
    const { revision: position, previous } = events[0] as StoredEvent;
    const last = this.prepareToAdd(book);
    if (last === position - 1 && (position === 0 || this.tables.hashAt(book, last) === previous)) {
      this.tables.insert(book, events);
      return;
    }
    const isStored = events.every(({ revision, hash }) => this.tables.hashAt(book, revision) === hash);
    if (!isStored) throw new PositionConflict(book, position);
  }

  private write(work: () => void): Promise<void> {
    // There may be room by now, so the connection is made again.
    if (this.connection.obstacle === 'full') this.tables.db.close();
    return this.whenConnected(() => {
      const [{ db }, { obstacle }] = [this.tables, this.connection];
      if (obstacle) throw obstacle === 'full' ? full(this.name) : readOnly(this.name);
      db.transaction(() => {
        work();
        if (this.connection.outdated()) throw new ChangedWhileRead();
      });
      try {
        // The checkpoint makes the main file hold everything, even while a server has it open or after that server is
        // killed.
        db.run('PRAGMA wal_checkpoint(TRUNCATE)');
      } catch {
        // The events are safe in the write-ahead log.
      }
    });
  }

  private whenConnected<T>(work: () => T): Promise<T> {
    return retryWhileLocked(this.name, this.lockWaitMs, () => {
      if (this.isClosed) throw storeClosed(this.name);
      if (!this.tables.db.isOpen || this.connection.outdated()) {
        this.tables.db.close();
        this.connection = connect(this.path, this.name, false);
      }
      return this.connection.obstacle ? readUnchanged(this.connection, work) : work();
    });
  }
}

/**
 * A placeholder for the events that a book has lost at its end. It does not fit the hash chain, so `CommitReader`
 * reports the break.
 */
function lostEnd(book: string, last: number): StoredEvent {
  return { book, revision: last + 2, type: '', version: 0, recordedAt: '', data: 'null', previous: '', hash: '' };
}
