import { setTimeout as sleep } from 'node:timers/promises';
import { RatebookError, StoreError } from '../../../../events/values/error';
import { diskFull, isDiskFull } from '../../disk-full';
import { PositionConflict } from '../event-log';

/** How long to wait for another program's lock. */
export const LOCK_WAIT_MS = 10_000;

const REASONS: Partial<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'the file or its folder is gone',
  ENOTDIR: 'part of its path is a file, not a folder',
  EEXIST: 'part of its path is a file, not a folder',
  SQLITE_CANTOPEN: 'it, or the -wal or -shm file beside it, cannot be opened. Check their permissions',
};

/** The extended result codes that we tell apart. The driver names only the primary ones. */
const EXTENDED_CODES: Partial<Record<number, string>> = {
  264: 'SQLITE_READONLY_RECOVERY',
  778: 'SQLITE_IOERR_WRITE',
  1034: 'SQLITE_IOERR_FSYNC',
  1546: 'SQLITE_IOERR_TRUNCATE',
  4618: 'SQLITE_IOERR_SHMOPEN',
  4874: 'SQLITE_IOERR_SHMSIZE',
};

interface CodedError {
  readonly code?: unknown;
  readonly sqliteCodeName?: string;
  readonly sqliteExtendedCode?: number;
}

/** The file changed in a way that no lock kept out. The work is tried again, as if it had met a lock. */
export class ChangedWhileRead extends Error {}

export function notALedger(name: string, what: string): StoreError {
  return new StoreError('not-a-ledger', `${name} is not a ratebook ledger: it is ${what}.`);
}

export function readOnly(name: string): StoreError {
  return new StoreError('store-read-only', `Cannot write to the ledger ${name}: the file or its folder is read-only.`);
}

export function full(name: string, mayBeFailing = false): StoreError {
  const otherwise = mayBeFailing ? ' If it has room, the disk may be failing.' : '';
  return new StoreError('store-full', diskFull(`to the ledger ${name}`) + otherwise);
}

export function noRoomToRead(name: string): StoreError {
  return new StoreError(
    'store-full',
    `Cannot read the ledger ${name}: the disk is full. Its -wal file may hold the last write, and reading that needs ` +
      'room for a -shm file beside it. Free some space, and do not delete the -wal file.',
  );
}

export function damaged(name: string, how: string): StoreError {
  return new StoreError(
    'store-damaged',
    `The ledger ${name} is damaged (${how}). Put a backup or export in its place with \`ratebook restore\`.`,
  );
}

export function errorCode(error: unknown): string {
  const { code, sqliteCodeName, sqliteExtendedCode = 0 } = (error ?? {}) as CodedError;
  return EXTENDED_CODES[sqliteExtendedCode] ?? sqliteCodeName ?? String(code);
}

export function isLock(error: unknown): boolean {
  return error instanceof ChangedWhileRead || /^SQLITE_(BUSY|LOCKED|PROTOCOL|READONLY_RECOVERY)/.test(errorCode(error));
}

/** SQLite reports a quota, and a disk that fills while it grows the -shm file, as it does a failing disk. */
export function mayBeFull(error: unknown): boolean {
  return isDiskFull(error) || /^SQLITE_IOERR_(WRITE|SHMSIZE|SHMOPEN|FSYNC|TRUNCATE)/.test(errorCode(error));
}

/** Puts an error of SQLite or the file system into our words. */
export function explain(error: unknown, name: string): Error {
  if (error instanceof RatebookError || error instanceof PositionConflict) return error;
  const code = errorCode(error);
  const { message } = error as Error;
  if (isLock(error)) {
    return new StoreError(
      'store-locked',
      `The ledger ${name} is locked by another program, and ratebook waits at most ${LOCK_WAIT_MS / 1000} seconds. Close it and try again.`,
    );
  }
  if (isDiskFull(error)) return full(name);
  if (mayBeFull(error)) return full(name, true);
  if (/^(SQLITE_READONLY|EROFS)/.test(code)) return readOnly(name);
  if (/^(SQLITE_CORRUPT|SQLITE_NOTADB|SQLITE_ERROR|SQLITE_CONSTRAINT)/.test(code)) return damaged(name, message);
  if (code === 'ERR_OUT_OF_RANGE') return damaged(name, 'it holds a number that is too large');
  const reason = REASONS[code] ?? message;
  return new StoreError('store-unreachable', `Cannot use the ledger ${name}: ${reason}.`);
}

/**
 * Repeats `work` for up to `waitMs` while the file is locked. SQLite's own wait is kept short, because it blocks the
 * event loop.
 */
export async function retryWhileLocked<T>(name: string, waitMs: number, work: () => T): Promise<T> {
  const deadline = performance.now() + waitMs;
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!isLock(error) || performance.now() >= deadline) throw explain(error, name);
    }
    await sleep(10);
  }
}
