import { realpathSync } from 'node:fs';
import type { StoredEvent } from '../../../../events/log/chain';
import { StoreError } from '../../../../events/values/error';
import {
  bookExists,
  checkAppendSize,
  EventLog,
  PositionConflict,
  type Subscriber,
  type Subscription,
} from '../event-log';
import { connect, readUnchanged, type Connection } from './connection';
import { EventsTable } from './events-table';
import { damaged, LOCK_WAIT_MS, patiently, readOnly } from './failures';
import { poll } from './poll';

const PAGE_EVENTS = 1000;

interface Options {
  /** Make an empty file a ledger. */
  readonly adopt?: boolean;
  readonly name?: string;
  readonly lockWaitMs?: number;
}

export class SqliteLog extends EventLog {
  private table: EventsTable;
  private readonly closing = new AbortController();

  private constructor(
    readonly name: string,
    private readonly path: string,
    private readonly lockWaitMs: number,
    private connection: Connection,
  ) {
    super();
    this.table = tableOf(connection);
  }

  static open(
    location: string,
    { adopt = false, name = location, lockWaitMs = LOCK_WAIT_MS }: Options = {},
  ): Promise<SqliteLog> {
    return patiently(name, lockWaitMs, () => {
      const path = realpathSync(location);
      return new SqliteLog(name, path, lockWaitMs, connect(path, name, adopt));
    });
  }

  books(): Promise<string[]> {
    return this.attempt(() => this.table.books());
  }

  async *read(book: string, position: number): AsyncIterable<readonly StoredEvent[]> {
    const last = await this.attempt(() => this.table.lastRevision(book));
    if (last < position) return;
    for (let after = position - 1; after !== last;) {
      const page = await this.attempt(() => this.table.page(book, after, last, PAGE_EVENTS));
      const reached = page.at(-1)?.revision;
      if (reached === undefined || reached <= after)
        throw damaged(this.name, `${book} breaks off after event ${after + 1}`);
      after = reached;
      yield page;
    }
  }

  async append(book: string, events: readonly StoredEvent[]): Promise<void> {
    const position = events[0]?.revision;
    if (position === undefined) return;
    checkAppendSize(events);
    await this.write(() => {
      const last = this.table.lastRevision(book);
      if (last === position - 1) {
        this.table.insert(book, events);
        return;
      }
      const stored = this.table.page(book, position - 1, last, events.length);
      if (events.some(({ hash }, index) => stored[index]?.hash !== hash)) throw new PositionConflict(book, position);
    });
  }

  async importBook(book: string, batches: readonly (readonly StoredEvent[])[]): Promise<void> {
    for (const batch of batches) checkAppendSize(batch);
    await this.write(() => {
      if (this.table.lastRevision(book) !== -1) throw bookExists(book, this.name);
      for (const batch of batches) this.table.insert(book, batch);
    });
  }

  subscribe(book: string, position: number, subscriber: Subscriber): Subscription {
    return poll((from) => this.read(book, from), position, subscriber, this.closing.signal);
  }

  inspect(): Promise<string[]> {
    return this.attempt(() => this.table.faults().map((fault) => `SQLite finds the file damaged: ${fault}`));
  }

  close(): Promise<void> {
    this.closing.abort();
    this.connection.db.close();
    return Promise.resolve();
  }

  private write(work: () => void): Promise<void> {
    return this.attempt(() => {
      const { db, writable } = this.connection;
      if (!writable) throw readOnly(this.name);
      db.transaction(work);
      try {
        // So that the one file holds everything, even while a server has it open or after that server is killed.
        db.run('PRAGMA wal_checkpoint(TRUNCATE)');
      } catch {
        // The events are safe in the write-ahead log.
      }
    });
  }

  private attempt<T>(work: () => T): Promise<T> {
    return patiently(this.name, this.lockWaitMs, () => {
      if (this.closing.signal.aborted) throw new StoreError('store-closed', `The ledger ${this.name} is closed.`);
      if (!this.connection.db.isOpen || this.connection.outdated()) {
        this.connection.db.close();
        this.connection = connect(this.path, this.name, false);
        this.table = tableOf(this.connection);
      }
      return this.connection.writable ? work() : readUnchanged(this.connection, work);
    });
  }
}

function tableOf({ db }: Connection): EventsTable {
  try {
    const table = new EventsTable(db);
    table.check();
    return table;
  } catch (error) {
    db.close();
    throw error;
  }
}
