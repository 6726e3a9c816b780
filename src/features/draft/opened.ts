import type { Precedent } from './precedent';
import type { Given, Reading, SourceLine } from './reading';

/** A file that has been opened, and can be read in the names of any book. */
export interface OpenFile {
  readonly isTable: boolean;
  readonly columns?: readonly string[];
  readonly source: readonly SourceLine[];
  read(precedent: Precedent, given: Given): Reading[];
}
