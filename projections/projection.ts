import { createHash } from 'node:crypto';
import { Book } from './book';
import type { FoldType } from './folds';
import { Tariff } from './tariff';

/** Says what a fold holds for the view, a line at a time, in an order that doesn't depend on that of recording. */
export type Digest = (tariff: Tariff, write: (...parts: unknown[]) => void) => void;

/** A fold as a feature provides it. */
export interface Projection {
  readonly fold: FoldType;
  /** Its place in the digest. The order of released projections never changes, or their digests would. */
  readonly rank: number;
  readonly digest: Digest;
}

/**
 * A hash of what the projections hold. Times, positions and chain hashes are left out, so it is the same in any store
 * and order of recording.
 */
export function digestOfBook(book: Book, projections: readonly Projection[]): string {
  const hash = createHash('sha256');
  const tariff = new Tariff(book, { position: book.head.position, includeProposed: true });
  for (const projection of projections.toSorted((a, b) => a.rank - b.rank)) {
    projection.digest(tariff, (...parts) => void hash.update(`${parts.join(' ')}\n`));
  }
  return hash.digest('hex');
}
