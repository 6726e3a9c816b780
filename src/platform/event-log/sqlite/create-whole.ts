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
import { errorCode, explain, full, patiently } from './failures';
import { sideFiles } from './header';
import { SqliteLog } from './sqlite-log';

/**
 * Builds a ledger beside `path` and moves it there in one step, so that nobody sees it half filled. It takes the
 * permissions of the ledger `copyOf`. Gives false, and changes nothing, if something is already there.
 */
export async function createWhole<T>(path: string, fill: Fill<T>, copyOf?: string): Promise<{ filled: T } | false> {
  if (existsSync(path)) return false;
  return withDraft(path, fill, copyOf, (draft, filled) =>
    patiently(path, 0, () => moveIntoPlace(draft, path) && { filled }),
  );
}

/** Builds a ledger in a private folder beside `path`, for `place` to move. */
export function withDraft<T, R>(
  path: string,
  fill: Fill<T>,
  copyOf: string | undefined,
  place: (draft: string, filled: T) => Promise<R>,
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
    const draft = join(folder, 'ledger');
    const file = await patiently(path, 0, () => openSync(draft, 'w'));
    if (copyOf !== undefined) copyPermissions(copyOf, file);
    closeSync(file);
    const log = await SqliteLog.open(draft, { adopt: true, name: path });
    const filled = await fill(log).finally(() => log.close());
    if (existsSync(`${draft}-wal`)) throw full(path, true);
    return place(draft, filled);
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

export function moveIntoPlace(draft: string, path: string): boolean {
  // SQLite would apply a deleted ledger's leftovers to the new one. A live ledger is there before its own are.
  for (const leftover of sideFiles(path)) {
    if (existsSync(leftover) && !existsSync(path)) rmSync(leftover, { force: true });
  }
  try {
    // Unlike a rename, a link never replaces a file.
    linkSync(draft, path);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || existsSync(path)) return false;
    if (!/^(EPERM|ENOTSUP|ENOSYS|EISDIR)$/.test(errorCode(error))) throw error;
    // This file system has no hard links.
    renameSync(draft, path);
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
