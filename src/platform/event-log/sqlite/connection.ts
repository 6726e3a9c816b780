import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Database, type Mode } from './database';
import { ChangedWhileRead, notALedger } from './failures';
import { whyNoLedger } from './header';
import { checkSchema, installSchema } from './schema';

export interface Connection {
  readonly db: Database;
  readonly writable: boolean;
  /** True once the file has changed. SQLite would not notice a copy put over it, and would use pages that it has kept. */
  outdated(): boolean;
}

/** Connects to the ledger at a real path, and leaves any other file as it is. With `adopt`, an empty file becomes one. */
export function connect(path: string, name: string, adopt: boolean): Connection {
  const opened = stampOf(path);
  const stats = statSync(path);
  if (!stats.isFile()) throw notALedger(name, stats.isDirectory() ? 'a folder' : 'not a regular file');
  const writable = isWritable(path) && isWritable(dirname(path));
  if (stats.size === 0) {
    if (!adopt) throw notALedger(name, 'an empty file. Make it one with `ratebook init`');
  } else if (!isInUse(path)) {
    checkHeader(path, name);
    if (!writable) return connectWithoutLocks(path, name);
  } else if (writable) {
    // Closing a writable connection would fold another program's write-ahead log into its database.
    open(path, name, 'read').close();
  }
  return {
    db: open(path, name, writable ? 'write' : 'read', adopt),
    writable,
    outdated: () => stampOf(path) !== opened,
  };
}

function open(path: string, name: string, mode: Mode, adopt = false): Database {
  const db = new Database(path, mode);
  try {
    // On macOS, only `fullfsync` makes the drive empty its own cache.
    db.run('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON');
    if (adopt) installSchema(db);
    checkSchema(db, name);
    if (adopt && mode === 'write') db.run('PRAGMA journal_mode = WAL');
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Throws if the file is gone. */
function stampOf(path: string): string {
  const { ino, size, ctimeNs } = statSync(path, { bigint: true });
  return [ino, size, ctimeNs].join();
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
  const why = whyNoLedger(path);
  if (why !== undefined) throw notALedger(name, why);
}

/**
 * To read a file in WAL mode, SQLite makes two more beside it. It cannot in a read-only folder, and beside a
 * read-only file it leaves them behind, read-only, where they block the owner's next write.
 */
function connectWithoutLocks(path: string, name: string): Connection {
  const stamp = (): string => [stampOf(path), isInUse(path)].join();
  const opened = stamp();
  if (isInUse(path)) return connect(path, name, false);
  const outdated = (): boolean => stamp() !== opened;
  try {
    return { db: open(path, name, 'immutable'), writable: false, outdated };
  } catch (error) {
    throw outdated() ? new ChangedWhileRead() : error;
  }
}

/** Without locks, a read that overlaps a write may see half of it, so neither its result nor its error counts. */
export function readUnchanged<T>(connection: Connection, read: () => T): T {
  try {
    const result = read();
    if (!connection.outdated()) return result;
  } catch (error) {
    if (!connection.outdated()) throw error;
  }
  throw new ChangedWhileRead();
}
