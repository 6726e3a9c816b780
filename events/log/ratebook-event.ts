import type { Commit } from './commit';
import {
  type EventData,
  type EventType,
  type Family,
  eventFiling,
  type LedgerEvent,
  newEvent,
  summarizeEvent,
} from './event-table';

interface EventFacts {
  /** Counts from 1. */
  readonly position: number;
  /** Empty where the event is about no filing. */
  readonly filing: string;
  readonly recordedAt: string;
  /** Null for what was recorded before ratebook kept this. */
  readonly by: string | null;
  readonly summary: string;
}

/** An event as programs see it. Its `type` tells what its `data` is. Only `log` repeats `by` there, as it is stored. */
export type RatebookEvent = {
  [F in Family]: EventFacts & { readonly type: EventType<F>; readonly data: EventData[F] & { readonly by?: string } };
}[Family];

/** A commit's events, in order. Their data are copies, so no program can change the book through them. */
export function listEvents(commit: Commit): RatebookEvent[] {
  const { first, head, recordedAt } = commit;
  const events: LedgerEvent[] = [first];
  if (commit.type === 'filing') {
    events.push(...commit.changes.map((change) => newEvent('change', change)));
    events.push(newEvent('closing', { filing: commit.opening.filing }));
  }
  const shared = { filing: eventFiling(first) ?? '', recordedAt, by: first.by ?? null };
  return events.map((event, at) => {
    const position = head.position - events.length + at + 1;
    const data = structuredClone(event.data);
    return { position, type: event.type, ...shared, summary: summarizeEvent(event), data } as RatebookEvent;
  });
}
