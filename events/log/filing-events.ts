import type { Filing, Opening } from '../filings/filing';
import { canonicalJson } from '../values/canonical-json';
import { sha256 } from './chain';
import type { FilingCommit } from './commit';
import { type LedgerEvent, newEvent } from './event-table';

/** Two files with the same digest have the same content, however they were typed. */
export function filingDigest(filing: Filing): string {
  return sha256(canonicalJson(filing));
}

/** A filing as it is appended. With a `reason`, it is a correction. */
export function eventsOfFiling(
  filing: Filing,
  note: Pick<Opening, 'origin' | 'reason' | 'accepted'> = {},
): LedgerEvent[] {
  const { changes, ...header } = filing;
  return [
    newEvent('opening', { ...header, ...note, changeCount: changes.length, digest: filingDigest(filing) }),
    ...changes.map((change) => newEvent('change', change)),
    newEvent('closing', { filing: filing.filing }),
  ];
}

/** The filing that `eventsOfFiling` was given. */
export function recordedFiling({ opening, changes }: Pick<FilingCommit, 'opening' | 'changes'>): Filing {
  const { changeCount, digest, origin, reason, accepted, ...header } = opening;
  return { ...header, changes };
}
