import { existsSync } from 'node:fs';
import { RatebookError } from '../../../events/error';
import type { EventLog } from '../event-log';
import { createWhole } from './create-whole';
import { SqliteLog } from './sqlite-log';

export async function openSqliteLog(path: string, create: boolean): Promise<EventLog> {
  if (create) await createWhole(path, () => Promise.resolve());
  if (!existsSync(path)) {
    throw new RatebookError('no-ledger', `There is no ledger at ${path}. Make one with \`ratebook init\`.`);
  }
  return SqliteLog.open(path, { adopt: create });
}
