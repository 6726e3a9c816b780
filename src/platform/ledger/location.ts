import { dirname, join } from 'node:path';
import envPaths from 'env-paths';
import type { EventProjection } from '../../../projections/event-projection';
import { EventLog } from '../event-log/event-log';
import { makeFolder } from '../event-log/sqlite/create-whole';
import { sideFiles } from '../event-log/sqlite/header';
import { ifAllowed, PRIVATE_FOLDER, restrict } from '../permissions';

export interface LedgerOptions {
  /** A file path or an `esdb://` connection string. By default `RATEBOOK_LEDGER`, or else the default ledger. */
  readonly ledger?: string;
  /** Make an empty ledger if the file is missing. Otherwise only the default ledger is made, with the shipped filings. */
  readonly create?: boolean;
  readonly projections?: readonly EventProjection[];
  /** @internal A log that is already open. */
  readonly log?: EventLog;
}

export const LEDGER_OPTIONS = Symbol('LedgerOptions');

export interface Location {
  readonly address: string;
  readonly isDefault: boolean;
}

export function locate({ ledger }: LedgerOptions): Location {
  const fromEnvironment = process.env.RATEBOOK_LEDGER === '' ? undefined : process.env.RATEBOOK_LEDGER;
  const named = ledger ?? fromEnvironment;
  if (named !== undefined) return { address: named, isDefault: false };
  return { address: join(envPaths('ratebook', { suffix: '' }).data, 'ledger.db'), isDefault: true };
}

/** As `locate`, but it first makes the default ledger's folder private, and whatever it holds of the ledger. */
export function prepareLocation(options: LedgerOptions): Location {
  const { address, isDefault } = locate(options);
  if (isDefault) {
    // If the folder cannot be made, making the ledger says why.
    ifAllowed(() => makeFolder(dirname(address), PRIVATE_FOLDER));
    restrict([dirname(address), address, ...sideFiles(address)], PRIVATE_FOLDER);
  }
  return { address, isDefault };
}
