import { hash } from 'node:crypto';
import { canonicalJson } from '../values/canonical-json';

/** The version in which this release writes events. */
export const EVENT_VERSION = 3;

/** What a book's first event has as its `previous`. */
const GENESIS = '0'.repeat(64);

/** SHA-256, in hexadecimal. */
export type Hash = string;

/** An event as both stores keep it. Every field but `hash` is under the hash. */
export interface StoredEvent {
  readonly book: string;
  /** Counts from 0, so the event with revision r brings the book to position r + 1. */
  readonly revision: number;
  readonly type: string;
  readonly version: number;
  /** An ISO 8601 instant, by the writer's clock. */
  readonly recordedAt: string;
  /**
   * The event's data as canonical JSON. It is kept as text, so that a replay can hash it without serializing it again.
   */
  readonly data: string;
  readonly previous: string;
  readonly hash: string;
}

/** The end of a chain: how many events it has, and the last one's hash. */
export interface Head {
  readonly position: number;
  readonly hash: string;
}

export const EMPTY_HEAD: Head = { position: 0, hash: GENESIS };

export function sha256(text: string): string {
  return hash('sha256', text);
}

/** The canonical JSON of the event without its hash. */
export function hashedText(event: Omit<StoredEvent, 'hash'>): string {
  const text = JSON.stringify;
  return (
    `{"book":${text(event.book)},"data":${event.data},"previous":${text(event.previous)},` +
    `"recordedAt":${text(event.recordedAt)},"revision":${text(event.revision)},` +
    `"type":${text(event.type)},"version":${text(event.version)}}`
  );
}

export function headAfter(event: StoredEvent): Head {
  return { position: event.revision + 1, hash: event.hash };
}

/** Links new events onto the end of a book's chain. */
export function chainEvents(
  book: string,
  head: Head,
  events: readonly { readonly type: string; readonly data: unknown }[],
  recordedAt: string,
): StoredEvent[] {
  let previous = head.hash;
  return events.map(({ type, data }, index) => {
    const revision = head.position + index;
    const event = { book, revision, type, version: EVENT_VERSION, recordedAt, data: canonicalJson(data), previous };
    previous = sha256(hashedText(event));
    return { ...event, hash: previous };
  });
}

/** Why this event cannot follow `head` in this book, if it cannot. */
export function breakInChain(book: string, head: Head, event: StoredEvent): string | undefined {
  if (event.revision !== head.position) return 'it is missing or out of order';
  if (sha256(hashedText(event)) !== event.hash) return 'its content does not match its hash';
  if (event.previous !== head.hash) return 'it does not follow from the hash of the event before it';
  if (event.book !== book) return 'it belongs to another book';
  return undefined;
}
