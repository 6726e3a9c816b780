import type { Commit } from './commit';
import { type EventData, eventFiling, type EventType, type Family, summarizeEvent } from './event-table';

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

/** A commit's events, in order. Their data are the commit's own. */
export function describeEvents({ events, first, head, recordedAt }: Commit): RatebookEvent[] {
  const shared = { filing: eventFiling(first) ?? '', recordedAt, by: first.by ?? null };
  return events.map((event, at) => {
    const position = head.position - events.length + at + 1;
    return { position, type: event.type, ...shared, summary: summarizeEvent(event), data: event.data } as RatebookEvent;
  });
}

/** The same as a copy, so that no program can change the book through it. */
export const listEvents = (commit: Commit): RatebookEvent[] => structuredClone(describeEvents(commit));
