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
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { EventLog } from '../event-log';
import { codeOf, full, patiently } from './failures';
import { SqliteLog } from './sqlite-log';

/**
 * Builds a ledger beside `path` and moves it there in one step, so that nobody sees it half filled.
 * Returns false, and changes nothing, if something is already there.
 */
export async function createWhole(path: string, fill: (log: EventLog) => Promise<void>): Promise<boolean> {
  if (existsSync(path)) return false;
  const attempt = <T>(work: () => T): Promise<T> => patiently(path, 0, work);
  const workshop = await attempt(() => {
    makeFolder(dirname(path));
    return mkdtempSync(join(dirname(path), `.${basename(path)}.new-`));
  });
  try {
    const draft = join(workshop, 'ledger');
    await attempt(() => writeFileSync(draft, ''));
    const log = await SqliteLog.open(draft, { adopt: true, name: path });
    try {
      await fill(log);
    } finally {
      await log.close();
    }
    if (existsSync(`${draft}-wal`)) throw full(path, true);
    return await attempt(() => moveIntoPlace(draft, path));
  } finally {
    rmSync(workshop, { recursive: true, force: true });
  }
}

/** Node's own `recursive` never returns where a parent is there but takes no folders, as in /proc. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

function moveIntoPlace(draft: string, path: string): boolean {
  // SQLite would apply a deleted ledger's leftovers to the new one. A live ledger is there before its own are.
  for (const leftover of [`${path}-wal`, `${path}-shm`, `${path}-journal`]) {
    if (existsSync(leftover) && !existsSync(path)) rmSync(leftover, { force: true });
  }
  try {
    // Unlike a rename, a link never replaces a file.
    linkSync(draft, path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST' || existsSync(path)) return false;
    if (!/^(EPERM|ENOTSUP|ENOSYS|EISDIR)$/.test(codeOf(error))) throw error;
    // This file system has no hard links.
    renameSync(draft, path);
  }
  syncFolder(dirname(path));
  return true;
}

function syncFolder(path: string): void {
  try {
    const folder = openSync(path, 'r');
    try {
      fsyncSync(folder);
    } finally {
      closeSync(folder);
    }
  } catch {
    // Windows and some network file systems cannot.
  }
}
