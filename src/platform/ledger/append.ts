import { chainEvents, type Head, headAfter } from '../../../events/log/chain';
import type { LedgerEvent } from '../../../events/log/event-table';
import type { EventLog } from '../event-log/event-log';

/** Appends one commit at `head`, and gives the head after it. */
export async function appendCommit(
  log: EventLog,
  book: string,
  head: Head,
  events: readonly LedgerEvent[],
  recordedAt: string,
): Promise<Head> {
  const chained = chainEvents(book, head, events, recordedAt);
  await log.append(book, chained);
  const last = chained.at(-1);
  return last ? headAfter(last) : head;
}
