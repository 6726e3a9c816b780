import type { Hash } from '../../../events/log/chain';
import type { BookPosition } from '../../../projections/answer';
import type { StoredBook } from './stored-book';

export interface VerifyProblem {
  readonly code: 'broken-chain' | 'head-not-found' | 'store' | 'document' | 'document-left-out';
  /** The first bad event, counting from 1. */
  readonly event: number | null;
  readonly message: string;
}

/** `events` and `head` are those of the part that is intact. */
export interface Verification extends BookPosition {
  readonly ok: boolean;
  readonly events: number;
  readonly head: Hash;
  /** How many attached documents were checked against their hashes. */
  readonly documents: number;
  /** Where the hash that was asked for stands in the chain. */
  readonly headFoundAt: number | null;
  readonly problems: readonly VerifyProblem[];
}

type Faults = Partial<Record<VerifyProblem['code'], readonly string[]>>;

/** The verdict on a book that has been read thoroughly. `faults` are those that its events cannot show. */
export function toVerification(stored: StoredBook, faults: Faults, expectedHead?: string): Verification {
  const [{ book, position, head }, { broken, batches, documents }] = [stored.receipt, stored];
  const found = batches.flat().find(({ hash }) => hash === expectedHead);
  const lack = `No event of ${book} has the hash ${expectedHead}: the book was cut short or rewritten, or is another.`;
  const problems = Object.entries({
    'broken-chain': broken ? [`Event ${broken.event} of ${book} is bad: ${broken.why}.`] : [],
    'head-not-found': expectedHead !== undefined && !found ? [lack] : [],
    ...faults,
  }).flatMap(([code, messages]) => {
    const event = (code === 'broken-chain' && broken?.event) || null;
    return messages.map((message) => ({ code, event, message }) as VerifyProblem);
  });
  const [ok, headFoundAt] = [problems.length === 0, found ? found.revision + 1 : null];
  return { book, position, ok, events: position, head, documents: documents.size, headFoundAt, problems };
}
