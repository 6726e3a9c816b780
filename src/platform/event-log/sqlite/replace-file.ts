import { chownSync, existsSync, realpathSync, renameSync, statSync } from 'node:fs';
import { StoreError } from '../../../../events/values/error';
import { ifAllowed } from '../../permissions';
import type { Fill, Replaced } from '../event-log';
import { connect, isWritable } from './connection';
import { moveIntoPlace, withStagedLedger } from './create-whole';
import type { Database } from './database';
import { isLock, LOCK_WAIT_MS, notALedger, readOnly, retryWhileLocked } from './failures';
import { ANOTHER_PROGRAM, sideFiles, whyNoLedger } from './header';

/** Keeps writers out until it is closed. A file that is too damaged to lock has no writers. */
function lock(path: string): Database | undefined {
  if (!existsSync(path)) return undefined;
  if (!statSync(path).isFile()) throw notALedger(path, 'not a regular file');
  if (!isWritable(path)) throw readOnly(path);
  let db: Database | undefined;
  try {
    ({ db } = connect(path, path, false).tables);
    db.run('BEGIN IMMEDIATE');
    return db;
  } catch (error) {
    db?.close();
    if (isLock(error)) throw error;
    if (whyNoLedger(path) === ANOTHER_PROGRAM) throw notALedger(path, ANOTHER_PROGRAM);
    return undefined;
  }
}

/**
 * Puts a new ledger in the place of the file, which may be damaged, missing or in use. The old file keeps its `-wal`,
 * which may hold its last write.
 */
export function replaceFile<T>(location: string, source: string, label: string, fill: Fill<T>): Promise<Replaced<T>> {
  const present = existsSync(location) ? statSync(location) : undefined;
  const path = present ? realpathSync(location) : location;
  const aside = `${path}.before-${label}`;
  return withStagedLedger(path, fill, present ? path : source, (staged, filled) => {
    // An administrator's restore must leave the ledger to the account that uses it.
    if (present) ifAllowed(() => chownSync(staged, present.uid, present.gid));
    return retryWhileLocked(location, LOCK_WAIT_MS, () => {
      // Once its file has moved, a connection leaves the side files alone, and ratebook makes a new one.
      const locked = lock(path);
      try {
        const files = [path, ...sideFiles(path)].filter((file) => existsSync(file));
        for (const file of files) renameSync(file, aside + file.slice(path.length));
        if (!moveIntoPlace(staged, path)) throw madeMeanwhile(path, aside);
        return { filled, setAside: files.length > 0 ? aside : null };
      } finally {
        locked?.close();
      }
    });
  });
}

function madeMeanwhile(path: string, aside: string): StoreError {
  const message = `Something else took the name ${path} during the restore. Any earlier ledger is at ${aside}. Run it again.`;
  return new StoreError('store-busy', message);
}
