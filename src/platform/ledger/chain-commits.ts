import { chainEvents, type Head, headAfter } from '../../../events/log/chain';
import type { LedgerEvent } from '../../../events/log/event-table';
import type { Append } from '../event-log/event-log';

export interface ChainedCommit extends Append {
  /** Its events as they were decided. */
  readonly decided: readonly LedgerEvent[];
  /** The book's head once it is stored. */
  readonly head: Head;
}

/** Links commits onto a book's head, one append each. */
export function chainCommits(
  { id: book, head }: { readonly id: string; readonly head: Head },
  commits: readonly (readonly LedgerEvent[])[],
  { recordedAt, by }: { recordedAt: string; by: string },
): ChainedCommit[] {
  return commits.map((decided) => {
    const signed = decided.map((event, at) => (at === 0 ? { ...event, data: { ...event.data, by } } : event));
    const events = chainEvents(book, head, signed, recordedAt);
    const last = events.at(-1);
    if (last) head = headAfter(last);
    return { book, events, decided, head };
  });
}
