import { accessSync, constants, existsSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Database, type Mode } from './database';
import { ChangedWhileRead, errorCode, mayBeFull, noRoomToRead, notALedger } from './failures';
import { whyNoLedger } from './header';
import { checkSchema, installSchema } from './schema';
import { Tables } from './tables';

export interface Connection {
  readonly tables: Tables;
  /** Why it cannot write, if it cannot. */
  readonly obstacle?: 'read-only' | 'full';
  /** True once the file has changed. SQLite would not notice a copy put over it, and would use pages that it has kept. */
  outdated(): boolean;
}

/** Connects to the ledger at a real path, and leaves any other file as it is. With `adopt`, an empty file becomes one. */
export function connect(path: string, name: string, adopt: boolean): Connection {
  const opened = fileStamp(path);
  const stats = statSync(path);
  if (!stats.isFile()) throw notALedger(name, stats.isDirectory() ? 'a folder' : 'not a regular file');
  const writable = isWritable(path) && isWritable(dirname(path));
  const inUse = stats.size > 0 && isInUse(path);
  if (stats.size === 0) {
    if (!adopt) throw notALedger(name, 'an empty file. Make it one with `ratebook init`');
  } else if (!inUse) {
    const why = whyNoLedger(path);
    if (why !== undefined) throw notALedger(name, why);
    if (!writable) return connectWithoutLocks(path, name, 'read-only');
  }
  try {
    // Closing a writable connection would fold another program's write-ahead log into its database.
    if (inUse && writable) open(path, name, 'read').db.close();
    const tables = open(path, name, writable ? 'write' : 'read', adopt);
    return { tables, obstacle: writable ? undefined : 'read-only', outdated: () => fileStamp(path) !== opened };
  } catch (error) {
    if (stats.size === 0 || !lacksRoom(error, path)) throw error;
    if (walBytes(path) > 0) throw noRoomToRead(name);
    return connectWithoutLocks(path, name, 'full');
  }
}

/** With no room for another file at all, SQLite says only that it cannot open one. */
function lacksRoom(error: unknown, path: string): boolean {
  if (errorCode(error) !== 'SQLITE_CANTOPEN') return mayBeFull(error);
  const { bavail, files, ffree } = statfsSync(path);
  return bavail === 0 || (files > 0 && ffree === 0);
}

function open(path: string, name: string, mode: Mode, adopt = false): Tables {
  const db = new Database(path, mode);
  try {
    // On macOS, only `fullfsync` makes the drive empty its own cache.
    db.run('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON');
    if (adopt) installSchema(db);
    checkSchema(db, name);
    if (adopt && mode === 'write') db.run('PRAGMA journal_mode = WAL');
    return new Tables(db);
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Throws if the file is gone. */
function fileStamp(path: string): string {
  const { ino, size, ctimeNs } = statSync(path, { bigint: true });
  return [ino, size, ctimeNs].join();
}

/** Only SQLite may open a file in use: closing any descriptor of it drops the whole process's POSIX locks on it. */
function isInUse(path: string): boolean {
  return existsSync(`${path}-wal`);
}

function walBytes(path: string): number {
  return statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0;
}

/** The mode is checked too, since the system lets root write to a file that is marked read-only. */
export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/**
 * To read a file in WAL mode, SQLite makes two more beside it. It cannot on a full disk or in a read-only folder, and
 * beside a read-only file it leaves them behind, read-only, where they block the owner's next write. While the
 * write-ahead log is empty, the file holds everything.
 */
function connectWithoutLocks(path: string, name: string, obstacle: Connection['obstacle']): Connection {
  const opened = fileStamp(path);
  const outdated = (): boolean => walBytes(path) > 0 || fileStamp(path) !== opened;
  if (outdated()) throw new ChangedWhileRead();
  try {
    return { tables: open(path, name, 'immutable'), obstacle, outdated };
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
