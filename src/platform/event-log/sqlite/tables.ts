import type { StoredEvent } from '../../../../events/log/chain';
import { DOCUMENT_PREFIX } from '../document-stream';
import type { Database } from './database';
import { errorCode } from './failures';
import { HEADS_TABLE } from './schema';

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

/** Where a book's events end, and why that cannot be trusted, if it cannot. */
interface End {
  /** -1 for a book with no events. */
  readonly last: number;
  /** The events do not end where the `heads` table says. */
  readonly mismatch?: string;
  readonly fault?: string;
}

/** Every query on the ledger's two tables, as one connection sees them. */
export class Tables {
  private foundFaults: string[] | undefined;

  /** Throws unless the `events` table is there, with every column. */
  constructor(readonly db: Database) {
    this.page('', 0, 0, 0);
  }

  /** It makes one index lookup for each book, where DISTINCT would read every event. */
  books(): string[] {
    const next = (after: string): unknown =>
      this.db.value('SELECT min(book) FROM events WHERE book > ? AND book < ?', after, DOCUMENT_PREFIX);
    const books = new Set<string>();
    // In a damaged file the keys may be out of order, and lead round in a circle.
    for (let book = next(''); typeof book === 'string' && !books.has(book); book = next(book)) books.add(book);
    // A book that has lost all of its events stays listed, so that reading it says so.
    const source = "heads WHERE typeof(book) = 'text' AND book < ?";
    const withHeads = this.hasHeads ? this.db.rows<[string]>('book', source, DOCUMENT_PREFIX).flat() : [];
    return [...new Set([...books, ...withHeads])].sort();
  }

  findEnd(book: string): End {
    return this.db.snapshot(() => {
      const last = (this.db.value('SELECT max(revision) FROM events WHERE book = ?', book) as number | null) ?? -1;
      if (!this.hasHeads) return { last, fault: this.fault() };
      const [position = 0, hash] =
        this.db.rows<[number, string]>('position, hash', 'heads WHERE book = ?', book)[0] ?? [];
      if (position !== last + 1) return { last, mismatch: `${book} should end at event ${position}, and does not` };
      if (position === 0 || this.hashAt(book, last) === hash) return { last };
      return { last, mismatch: `the last event of ${book} is not the one that was written` };
    });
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

  checkIntegrity(): string[] {
    try {
      const faults = this.db.rows<[string]>('integrity_check', 'pragma_integrity_check LIMIT 5').flat();
      return faults.filter((fault) => fault !== 'ok').map((fault) => fault.replace(/\s+/g, ' '));
    } catch (error) {
      if (errorCode(error).startsWith('SQLITE_CORRUPT')) return [(error as Error).message];
      throw error;
    }
  }

  /** What SQLite's own check finds, in a file that has no `heads` table to show what it has lost. */
  fault(): string | undefined {
    return this.hasHeads ? undefined : (this.foundFaults ??= this.checkIntegrity())[0];
  }

  /** Brings a file of the first release up to date. Call it in a transaction, once `findEnd` has found no fault. */
  migrate(): void {
    if (!this.hasHeads) this.db.run(HEADS_TABLE);
  }

  insert(book: string, events: readonly StoredEvent[]): void {
    const sql = `INSERT INTO events (book, revision, type, version, recorded_at, data, previous, hash)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?)`;
    for (const { revision, type, version, recordedAt, data, previous, hash } of events) {
      this.db.run(sql, book, revision, type, version, recordedAt, data, previous, hash);
    }
  }

  private get hasHeads(): boolean {
    return this.db.value("SELECT count(*) FROM sqlite_master WHERE name IN ('heads', 'keep_heads')") === 2;
  }
}
