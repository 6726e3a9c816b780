import type { Head, StoredEvent } from '../../../events/log/chain';
import type { EventLog } from './event-log';

/** The book no longer holds a head that it once had, as after a backup is restored. */
export class BookReplaced extends Error {}

/**
 * The events that follow `head`. The head's own event is read again, since a restored book may have another event at
 * that position.
 */
export async function* readAfter(log: EventLog, book: string, head: Head): AsyncIterable<readonly StoredEvent[]> {
  let isProven = head.position === 0;
  for await (const page of log.read(book, Math.max(0, head.position - 1))) {
    if (!isProven && page[0]?.hash !== head.hash) break;
    const rest = isProven ? page : page.slice(1);
    isProven = true;
    if (rest.length > 0) yield rest;
  }
  if (!isProven) throw new BookReplaced();
}
