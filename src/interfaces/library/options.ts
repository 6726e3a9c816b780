import { flag, local } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import { checkInput } from '../../platform/operations/operation';
import { joinArguments } from './methods';

/** How a program opens a ledger. */
export class RatebookOptions {
  /** A file path or an `esdb://` connection string. By default `RATEBOOK_LEDGER`, or else the default ledger. */
  @Optional(local('text', (value) => typeof value === 'string'), 'Where the ledger is.') readonly ledger?: string;
  /** Make an empty ledger if the file is missing. Otherwise only the default ledger is made, with the shipped filings. */
  @Optional(flag, 'Make a missing file.') readonly create?: boolean;
  /** Whether a request's keys may name paths. By default they may with `openRatebook`, and not in a NestJS application. */
  @Optional(flag, 'Open the paths that requests name.') readonly allowPaths?: boolean;
}

/** A misspelt `ledger` would otherwise open the default one. */
export function checkOptions(given: unknown): RatebookOptions {
  return checkInput(RatebookOptions, joinArguments(RatebookOptions, [given]));
}
