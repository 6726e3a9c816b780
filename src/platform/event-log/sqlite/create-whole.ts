import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { copyPermissions, ifAllowed } from '../../permissions';
import { withTemporary } from '../../temporary-file';
import type { Fill } from '../event-log';
import { errorCode, explain, full, retryWhileLocked } from './failures';
import { sideFiles } from './header';
import { SqliteLog } from './sqlite-log';

/**
 * Builds a ledger beside `path` and moves it there in one step, so that nobody sees it half filled. It takes the
 * permissions of the ledger `copyOf`. Gives false, and changes nothing, if something is already there.
 */
export async function createWhole<T>(path: string, fill: Fill<T>, copyOf?: string): Promise<{ filled: T } | false> {
  if (existsSync(path)) return false;
  return withStagedLedger(path, fill, copyOf, (staged, filled) =>
    retryWhileLocked(path, 0, () => moveIntoPlace(staged, path) && { filled }),
  );
}

/** Builds a ledger in a private folder beside `path`, for `place` to move. */
export function withStagedLedger<T, R>(
  path: string,
  fill: Fill<T>,
  copyOf: string | undefined,
  place: (staged: string, filled: T) => Promise<R>,
): Promise<R> {
  const makeWorkFolder = (): string => {
    try {
      makeFolder(dirname(path));
      return mkdtempSync(join(dirname(path), `.${basename(path)}.new-`));
    } catch (error) {
      throw explain(error, path);
    }
  };
  return withTemporary(makeWorkFolder, async (folder) => {
    const staged = join(folder, 'ledger');
    const file = await retryWhileLocked(path, 0, () => openSync(staged, 'w'));
    if (copyOf !== undefined) copyPermissions(copyOf, file);
    closeSync(file);
    const log = await SqliteLog.open(staged, { adopt: true, name: path });
    const filled = await fill(log).finally(() => log.close());
    if (existsSync(`${staged}-wal`)) throw full(path, true);
    return place(staged, filled);
  });
}

/** Node's own `recursive` never returns where a parent is there but takes no folders, as in /proc. */
export function makeFolder(path: string, mode?: number): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path), mode);
  try {
    mkdirSync(path, mode);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
}

export function moveIntoPlace(staged: string, path: string): boolean {
  // SQLite would apply a deleted ledger's leftovers to the new one. A live ledger is there before its own are.
  for (const leftover of sideFiles(path)) {
    if (existsSync(leftover) && !existsSync(path)) rmSync(leftover, { force: true });
  }
  try {
    // Unlike a rename, a link never replaces a file.
    linkSync(staged, path);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || existsSync(path)) return false;
    if (!/^(EPERM|ENOTSUP|ENOSYS|EISDIR)$/.test(errorCode(error))) throw error;
    // This file system has no hard links.
    renameSync(staged, path);
  }
  // Windows and some network file systems cannot sync a folder.
  ifAllowed(() => syncFolder(dirname(path)));
  return true;
}

function syncFolder(path: string): void {
  const folder = openSync(path, 'r');
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}
