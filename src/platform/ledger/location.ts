import { join } from 'node:path';
import envPaths from 'env-paths';
import { EventLog } from '../event-log/event-log';

export interface LedgerOptions {
  /** A file path or an `esdb://` connection string. By default `RATEBOOK_LEDGER`, or else the default ledger. */
  readonly ledger?: string;
  /** Make an empty ledger if the file is missing. Otherwise only the default ledger is made, with the shipped filings. */
  readonly create?: boolean;
  /** @internal A log that is already open. */
  readonly log?: EventLog;
}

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
