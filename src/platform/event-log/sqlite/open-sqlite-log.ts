import { statSync } from 'node:fs';
import { RatebookError } from '../../../../events/values/error';
import type { EventLog } from '../event-log';
import { createWhole } from './create-whole';
import { patiently } from './failures';
import { SqliteLog } from './sqlite-log';

export async function openSqliteLog(path: string, create: boolean): Promise<EventLog> {
  if (create) await createWhole(path, () => Promise.resolve());
  if (!(await patiently(path, 0, () => statSync(path, { throwIfNoEntry: false })))) {
    throw new RatebookError('no-ledger', `There is no ledger at ${path}. Make one with \`ratebook init\`.`);
  }
  return SqliteLog.open(path, { adopt: create });
}
