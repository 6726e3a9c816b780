import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { RatebookError } from '../../../events/values/error';
import type { EventLog, Fill, Replaced } from './event-log';
import { MEMORY } from './memory-log';
import { createWhole } from './sqlite/create-whole';
import { retryWhileLocked } from './sqlite/failures';
import { replaceFile } from './sqlite/replace-file';
import { SqliteLog } from './sqlite/sqlite-log';

const CONNECTION_STRING = /^\s*(esdb|kurrentdb)(\+discover)?:\/\//i;

/**
 * Matches another kind of URL, or a mistyped connection string. If that were taken for a path, errors would print its
 * password.
 */
const NO_PATH = /^\s*((esdb|kurrentdb)(\+discover)?(:|\/\/)|["']?[a-z][a-z\d+._:-]+:\/\/)/i;

export function isConnectionString(location: string): boolean {
  return CONNECTION_STRING.test(location);
}

export function namesFile(location: string): boolean {
  return !NO_PATH.test(location) && location.trim() !== '';
}

function filePath(location: string): string {
  if (location === MEMORY) {
    throw new RatebookError(
      'bad-ledger',
      `${MEMORY} keeps nothing, so only openRatebook takes it, and nothing can be restored into it.`,
    );
  }
  if (namesFile(location)) return location;
  throw new RatebookError(
    'bad-ledger',
    'A ledger is a file path, or a connection string that starts with esdb://, esdb+discover://, kurrentdb:// ' +
      'or kurrentdb+discover://.',
  );
}

/** Opens the ledger at a file path or an EventStoreDB connection string. Only `create` makes a missing file. */
export async function openEventLog(location: string, { create = false } = {}): Promise<EventLog> {
  if (isConnectionString(location))
    return new (await import('./eventstoredb/eventstoredb-log')).EventStoreDbLog(location);
  const path = filePath(location);
  if (create) await createWhole(path, () => Promise.resolve());
  if (!(await retryWhileLocked(path, 0, () => statSync(path, { throwIfNoEntry: false })))) {
    throw new RatebookError('no-ledger', `There is no ledger at ${path}. Make one with \`ratebook init\`.`);
  }
  return SqliteLog.open(path, { adopt: create });
}

/** Fills a new ledger from the file `source`, and only then puts it in the place of the present one, which is kept. */
export async function replaceLedger<T>(location: string, source: string, fill: Fill<T>): Promise<Replaced<T>> {
  const label = `${new Date().toISOString().slice(0, 10)}-${randomBytes(4).toString('hex')}`;
  if (!isConnectionString(location)) return replaceFile(filePath(location), source, label, fill);
  return (await import('./eventstoredb/eventstoredb-log')).EventStoreDbLog.replace(location, label, fill);
}
