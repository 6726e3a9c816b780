import { RatebookError } from '../../../events/values/error';
import type { EventLog } from './event-log';
import { openSqliteLog } from './sqlite/open-sqlite-log';

const CONNECTION_STRING = /^\s*(esdb|kurrentdb)(\+discover)?:\/\//i;

/** Another URL, or a mistyped connection string. As a file's name it would be printed, password and all. */
const NO_PATH = /^\s*((esdb|kurrentdb)(\+discover)?(:|\/\/)|["']?[a-z][a-z\d+._:-]+:\/\/)/i;

export function isConnectionString(location: string): boolean {
  return CONNECTION_STRING.test(location);
}

export function namesFile(location: string): boolean {
  return !NO_PATH.test(location) && location.trim() !== '';
}

/** Opens the ledger at a file path or an EventStoreDB connection string. Only `create` makes a missing file. */
export async function openEventLog(location: string, options: { create?: boolean } = {}): Promise<EventLog> {
  if (isConnectionString(location)) {
    const { EventStoreDbLog } = await import('./eventstoredb/eventstoredb-log');
    return new EventStoreDbLog(location);
  }
  if (!namesFile(location)) {
    throw new RatebookError(
      'bad-ledger',
      'A ledger is a file path, or a connection string that starts with esdb://, esdb+discover://, kurrentdb:// ' +
        'or kurrentdb+discover://.',
    );
  }
  return openSqliteLog(location, options.create ?? false);
}
