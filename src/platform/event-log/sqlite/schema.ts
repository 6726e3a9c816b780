import { StoreError } from '../../../../events/values/error';
import type { Database } from './database';
import { notALedger } from './failures';
import { ANOTHER_PROGRAM, APPLICATION_ID } from './header';

const SCHEMA_VERSION = 1;

// WITHOUT ROWID keeps a book's events together and each value once, so no index can disagree with its row.
// It is not STRICT, which would lock out an auditor's older SQLite tools.
const EVENTS_TABLE = `CREATE TABLE events (
  book        TEXT    NOT NULL,
  revision    INTEGER NOT NULL,
  type        TEXT    NOT NULL,
  version     INTEGER NOT NULL,
  recorded_at TEXT    NOT NULL,
  data        TEXT    NOT NULL,
  previous    TEXT    NOT NULL,
  hash        TEXT    NOT NULL,
  PRIMARY KEY (book, revision)
) WITHOUT ROWID`;

/**
 * Each book's length and last hash, on a page apart from its events. The hash chain cannot show that a book has lost
 * its end, and one flipped bit can drop a page's last rows. A file of the first release has none until it is written to.
 */
export const HEADS_TABLE = `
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

function applicationId(db: Database): unknown {
  return db.value('SELECT application_id FROM pragma_application_id');
}

function isBlank(db: Database): boolean {
  return applicationId(db) === 0 && db.value('SELECT 1 FROM sqlite_master') === null;
}

/** Turns a blank database into a ledger in one transaction, so a kill leaves it blank or whole. */
export function installSchema(db: Database): void {
  if (!isBlank(db)) return;
  // An event of up to a quarter of a page needs no overflow page.
  db.run('PRAGMA page_size = 8192');
  db.transaction(() => {
    if (!isBlank(db)) return;
    db.run(EVENTS_TABLE);
    db.run(HEADS_TABLE);
    db.run(`PRAGMA application_id = ${APPLICATION_ID}`);
    db.run(`PRAGMA user_version = ${SCHEMA_VERSION}`);
  });
}

export function checkSchema(db: Database, name: string): void {
  if (applicationId(db) !== APPLICATION_ID) throw notALedger(name, ANOTHER_PROGRAM);
  const version = db.value('SELECT user_version FROM pragma_user_version') as number;
  if (version <= SCHEMA_VERSION) return;
  throw new StoreError(
    'newer-version',
    `${name} was written by a newer ratebook: its ledger format is version ${version}, and this release reads ` +
      `up to version ${SCHEMA_VERSION}. Upgrade ratebook.`,
  );
}
