import type { StoredEvent } from '../../../../events/log/chain';
import { DOCUMENT_PREFIX } from '../document-stream';
import type { Database } from './database';
import { errorCode } from './failures';

type Row = [
  revision: number,
  type: string,
  version: number,
  recordedAt: string,
  data: string,
  previous: string,
  hash: string,
];

// The driver reads text only as far as a NUL, which would hide what was added after one. Such a row loses its hash.
const HASH = "iif(instr(CAST(type || recorded_at || data || previous || hash AS BLOB), x'00'), '', hash)";

// The sqlite3 shell's readfile() stores text as a blob.
const ROW = `revision, type, version, recorded_at, CAST(data AS TEXT), previous, ${HASH}`;

/** Every query on the `events` table. */
export class EventsTable {
  constructor(private readonly db: Database) {}

  /** Throws unless the table is there, with every column. */
  check(): void {
    this.page('', 0, 0, 0);
  }

  /** It makes one index lookup for each book, where DISTINCT would read every event. */
  books(): string[] {
    const next = (after: string): unknown =>
      this.db.value('SELECT min(book) FROM events WHERE book > ? AND book < ?', after, DOCUMENT_PREFIX);
    const books = new Set<string>();
    // In a damaged file the keys may be out of order, and lead round in a circle.
    for (let book = next(''); typeof book === 'string' && !books.has(book); book = next(book)) books.add(book);
    return [...books];
  }

  /** -1 for a book with no events. */
  lastRevision(book: string): number {
    return (this.db.value('SELECT max(revision) FROM events WHERE book = ?', book) as number | null) ?? -1;
  }

  hashAt(book: string, revision: number): unknown {
    return this.db.value('SELECT hash FROM events WHERE book = ? AND revision = ?', book, revision);
  }

  page(book: string, after: number, last: number, limit: number): StoredEvent[] {
    const page = '(SELECT * FROM events WHERE book = ? AND revision > ? AND revision <= ? ORDER BY revision LIMIT ?)';
    return this.db
      .rows<Row>(ROW, page, book, after, last, limit)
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
      const faults = this.db.rows<[string]>('integrity_check', 'pragma_integrity_check LIMIT 5').flat();
      return faults.filter((fault) => fault !== 'ok').map((fault) => fault.replace(/\s+/g, ' '));
    } catch (error) {
      if (errorCode(error).startsWith('SQLITE_CORRUPT')) return [(error as Error).message];
      throw error;
    }
  }

  insert(book: string, events: readonly StoredEvent[]): void {
    const sql = `INSERT INTO events (book, revision, type, version, recorded_at, data, previous, hash)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?)`;
    for (const { revision, type, version, recordedAt, data, previous, hash } of events) {
      this.db.run(sql, book, revision, type, version, recordedAt, data, previous, hash);
    }
  }
}
