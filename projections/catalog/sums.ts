import type { Role } from '../../events/filings/kinds';

/** A whole rate with no parts on record. */
export const UNITEMIZED = 'unitemized';

/** The names that filings give a printed sum with no parts on record, and the role of the parts that it stands for. */
export const SUMS: ReadonlyMap<string, Role | undefined> = new Map([
  [UNITEMIZED, undefined],
  ['gas-cost', 'gas-cost'],
  ['temporary', 'adjustment'],
]);
