import { accessSync, closeSync, constants, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { notALedger } from './failures';
import { APPLICATION_ID, checkSchema, installSchema } from './schema';

export interface Connection {
  readonly db: Database;
  readonly writable: boolean;
  /** True once the file has been replaced, or a copy in memory has fallen behind it. Throws if it is gone. */
  outdated(): boolean;
}

const BUSY_TIMEOUT_MS = 100;
const MAGIC = 'SQLite format 3\0';

/** Connects to the ledger at a real path, and leaves any other file as it is. With `adopt`, an empty file becomes one. */
export function connect(path: string, name: string, adopt: boolean): Connection {
  const stats = statSync(path);
  if (!stats.isFile()) throw notALedger(name, stats.isDirectory() ? 'a folder' : 'not a regular file');
  const writable = isWritable(path) && isWritable(dirname(path));
  if (stats.size === 0) {
    if (!adopt) throw notALedger(name, 'an empty file. Make it one with `ratebook init`');
  } else if (!isInUse(path)) {
    checkHeader(path, name);
    if (!writable) return copyInMemory(path, name);
  } else if (writable) {
    // Closing a writable connection would fold another program's write-ahead log into its database.
    open(path, name, { readonly: true, adopt: false }).close();
  }
  return {
    db: open(path, name, { readonly: !writable, adopt }),
    writable,
    outdated: () => statSync(path).ino !== stats.ino,
  };
}

function open(
  source: string | Buffer,
  name: string,
  { readonly, adopt }: { readonly: boolean; adopt: boolean },
): Database {
  const db = new Sqlite(source, { readonly, fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
  try {
    db.pragma('synchronous = FULL');
    if (adopt) installSchema(db);
    checkSchema(db, name);
    if (adopt && !readonly) db.pragma('journal_mode = WAL');
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Only SQLite may open a file in use: closing any descriptor of it drops the whole process's POSIX locks on it. */
function isInUse(path: string): boolean {
  return existsSync(`${path}-wal`);
}

/** Honours `chmod a-w` for root too. */
function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

function checkHeader(path: string, name: string): void {
  const header = Buffer.alloc(100);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC) throw notALedger(name, 'not an SQLite database');
  if (header.readUInt32BE(68) !== APPLICATION_ID) throw notALedger(name, "another program's SQLite database");
}

/**
 * To read a file in WAL mode, SQLite makes two more beside it. It cannot in a read-only folder, and beside a
 * read-only file it leaves them behind, read-only, where they block the owner's next write.
 */
function copyInMemory(path: string, name: string): Connection {
  const stamp = (): string => {
    const { ino, size, ctimeNs } = statSync(path, { bigint: true });
    return [ino, size, ctimeNs, isInUse(path)].join();
  };
  const copied = stamp();
  const bytes = readFileSync(path);
  if (isInUse(path) || stamp() !== copied) return connect(path, name, false);
  // Bytes 18 and 19 name the journal mode, and a database in memory cannot have WAL.
  bytes.fill(1, 18, 20);
  return {
    db: open(bytes, name, { readonly: true, adopt: false }),
    writable: false,
    outdated: () => stamp() !== copied,
  };
}
