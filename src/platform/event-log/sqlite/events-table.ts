import type { Database, Statement } from 'better-sqlite3';
import type { StoredEvent } from '../../../../events/log/chain';
import { codeOf } from './failures';

type Row = [
  revision: number,
  type: string,
  version: number,
  recordedAt: string,
  data: string,
  previous: string,
  hash: string,
];

/** Every query on the `events` table. */
export class EventsTable {
  private readonly selectLast: Statement<[string], number | null>;
  private readonly selectPage: Statement<[string, number, number, number], Row>;

  constructor(private readonly db: Database) {
    this.selectLast = db.prepare<[string], number | null>('SELECT max(revision) FROM events WHERE book = ?').pluck();
    this.selectPage = db
      .prepare<[string, number, number, number], Row>(
        `SELECT revision, type, version, recorded_at, data, previous, hash FROM events
         WHERE book = ? AND revision > ? AND revision <= ? ORDER BY revision LIMIT ?`,
      )
      .raw();
  }

  /** One seek a book, where DISTINCT would read every event. */
  books(): string[] {
    const next = this.db.prepare<[string], string | null>('SELECT min(book) FROM events WHERE book > ?').pluck();
    const books = new Set<string>();
    // In a damaged file the keys may be out of order, and lead round in a circle.
    for (let book = next.get(''); typeof book === 'string' && !books.has(book); book = next.get(book)) books.add(book);
    return [...books];
  }

  /** -1 for a book with no events. */
  lastRevision(book: string): number {
    return this.selectLast.get(book) ?? -1;
  }

  page(book: string, after: number, last: number, limit: number): StoredEvent[] {
    return this.selectPage
      .all(book, after, last, limit)
      .map(([revision, type, version, recordedAt, data, previous, hash]) => ({
        book,
        revision,
        type,
        version,
        recordedAt,
        data,
        previous,
        hash,
      }));
  }

  faults(): string[] {
    try {
      const faults = this.db.prepare<[], string>('PRAGMA integrity_check(5)').pluck().all();
      return faults.filter((fault) => fault !== 'ok').map((fault) => fault.replace(/\s+/g, ' '));
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_CORRUPT')) return [(error as Error).message];
      throw error;
    }
  }

  insert(book: string, events: readonly StoredEvent[]): void {
    const insert = this.db.prepare(
      `INSERT INTO events (book, revision, type, version, recorded_at, data, previous, hash)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
    );
    for (const { revision, type, version, recordedAt, data, previous, hash } of events) {
      insert.run(book, revision, type, version, recordedAt, data, previous, hash);
    }
  }
}
