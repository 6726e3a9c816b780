import { EMPTY_HEAD, type Head } from '../../../../events/log/chain';
import { DOCUMENT_PREFIX } from '../document-stream';
import type { Database } from './database';

const INSTALL = `
DROP TRIGGER IF EXISTS keep_heads;
DROP TABLE IF EXISTS heads;
CREATE TABLE heads (
  book     TEXT    NOT NULL PRIMARY KEY,
  position INTEGER NOT NULL,
  hash     TEXT    NOT NULL
) WITHOUT ROWID;
INSERT INTO heads SELECT book, max(revision) + 1, hash FROM events GROUP BY book;
CREATE TRIGGER keep_heads AFTER INSERT ON events BEGIN
  INSERT OR REPLACE INTO heads VALUES (new.book, new.revision + 1, new.hash);
END`;

/**
 * Each book's length and last hash, on a page apart from its events. The hash chain cannot show that a book has lost
 * its end, and one flipped bit can drop a page's last rows.
 */
export class HeadsTable {
  constructor(private readonly db: Database) {}

  /** A file of the first release has none until it is next written to. */
  get isInstalled(): boolean {
    return this.db.value("SELECT count(*) FROM sqlite_master WHERE name IN ('heads', 'keep_heads')") === 2;
  }

  /** Call it in a transaction. */
  install(): void {
    this.db.run(INSTALL);
  }

  books(): string[] {
    if (!this.isInstalled) return [];
    return this.db.rows<[string]>('book', "heads WHERE typeof(book) = 'text' AND book < ?", DOCUMENT_PREFIX).flat();
  }

  of(book: string): Head {
    const [row] = this.db.rows<[number, string]>('position, hash', 'heads WHERE book = ?', book);
    return row ? { position: row[0], hash: row[1] } : EMPTY_HEAD;
  }
}
