import { chainEvents, type Head, headAfter } from '../../../events/log/chain';
import type { LedgerEvent } from '../../../events/log/event-table';
import type { EventLog } from '../event-log/event-log';

/** Appends one commit at `head`, and gives the head after it. */
export async function appendCommit(
  log: EventLog,
  book: string,
  head: Head,
  events: readonly LedgerEvent[],
  { recordedAt, by }: { recordedAt: string; by: string },
): Promise<Head> {
  const signed = events.map((event, at) => (at === 0 ? { ...event, data: { ...event.data, by } } : event));
  const chained = chainEvents(book, head, signed, recordedAt);
  await log.append(book, chained);
  const last = chained.at(-1);
  return last ? headAfter(last) : head;
}
