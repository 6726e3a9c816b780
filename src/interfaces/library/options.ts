import { flag, local } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import type { EventProjection } from '../../../projections/event-projection';
import { MEMORY, MemoryLog } from '../../platform/event-log/memory-log';
import type { LedgerOptions } from '../../platform/ledger/location';
import { checkRequest } from './methods';

export function isProjection(value: unknown): boolean {
  const { name, initial, apply } = Object(value) as Record<string, unknown>;
  return typeof name === 'string' && typeof initial === 'function' && typeof apply === 'function';
}

const projections = local(
  'a list of { name, initial, apply }, each with a name of its own',
  (list) =>
    Array.isArray(list) &&
    list.every(isProjection) &&
    new Set(list.map(({ name }: EventProjection) => name)).size === list.length,
);

/** How a program opens a ledger. */
export class RatebookOptions {
  /** A file path, an `esdb://` connection string or `:memory:`. By default `RATEBOOK_LEDGER`, or else the default ledger. */
  @Optional(local('text', (value) => typeof value === 'string'), 'Where the ledger is.') readonly ledger?: string;
  /** Make an empty ledger if the file is missing. Otherwise only the default ledger is made, with the shipped filings. */
  @Optional(flag, 'Make a missing file.') readonly create?: boolean;
  /** Whether a request's keys may name paths. By default they may with `openRatebook`, and not in a NestJS application. */
  @Optional(flag, 'Open the paths that requests name.') readonly allowPaths?: boolean;
  /** Projections of your own, which are kept current as ratebook's are. */
  @Optional(projections, 'Your own projections.') readonly projections?: readonly EventProjection[];
}

export class ModuleOptions extends RatebookOptions {
  /** Lets every module inject `Ratebook` without importing this one. */
  @Optional(flag, 'Provide it to every module.') readonly isGlobal?: boolean;
}

/** Refuses an unknown option, since a misspelt `ledger` would otherwise open the default ledger. */
export function checkOptions(given: unknown): RatebookOptions & LedgerOptions {
  const options = checkRequest(RatebookOptions, [given]);
  return options.ledger === MEMORY ? { ...options, log: new MemoryLog() } : options;
}
