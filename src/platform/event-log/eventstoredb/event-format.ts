import { jsonEvent, type EventData, type JSONType, type RecordedEvent } from '@eventstore/db-client';
import { canonicalJson } from '../../../../events/values/canonical-json';
import type { StoredEvent } from '../../../../events/log/chain';
import { FAMILY_OF_TYPE } from '../../../../events/log/event-table';
import { RatebookError } from '../../../../events/values/error';
import { appendSize } from '../event-log';

/** The stream that lists the books. Its name has a dot where a book's stream has a hyphen, so the two cannot clash. */
export const BOOKS_STREAM = 'ratebook.books';

/**
 * A server's streams cannot be renamed, so each restore writes a new generation of them. A ledger that was never
 * restored has this generation.
 */
export const FIRST_GENERATION = 'first';

export function streamName(book: string, generation = FIRST_GENERATION): string {
  return generation === FIRST_GENERATION ? `ratebook-${book}` : `ratebook-${book}.${generation}`;
}

/** A version 8 UUID. The server compares only ids to spot a resent event, so an id must stand for the content. */
export function eventId(hash: string): string {
  return hash.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

/** What every version of the server takes in one append, by default. */
const SERVER_APPEND_BYTES = 1024 * 1024;

/**
 * The events of one append. Beside the chain, each one's metadata says who recorded its commit, and has the id of the
 * commit's first event as its `$correlationId`. Both follow from the events, and so are outside the hash.
 */
export function toEventBatch(events: readonly StoredEvent[]): EventData[] {
  let commit: { $correlationId: string; by?: string } | undefined;
  let spare = SERVER_APPEND_BYTES - appendSize(events) - 8 * events.length;
  return events.map(({ type, data: text, revision, version, recordedAt, previous, hash }) => {
    const [id, data] = [eventId(hash), parseCanonical(text)];
    if (data === undefined) {
      throw new RatebookError('bad-event', `Event ${revision + 1} cannot be stored: its data is not canonical JSON.`);
    }
    const isWithinFiling = FAMILY_OF_TYPE.get(type) === 'change' || FAMILY_OF_TYPE.get(type) === 'closing';
    if (!commit || !isWithinFiling) commit = { $correlationId: id, by: (Object(data) as { by?: string }).by };
    // In a filing near the limit, a very long name does not fit on every event.
    spare -= Buffer.byteLength(JSON.stringify({ by: commit.by }));
    const about = spare > 0 ? commit : { $correlationId: commit.$correlationId };
    return jsonEvent({ id, type, data, metadata: { version, recordedAt, previous, hash, ...about } });
  });
}

/** The client writes and parses the JSON itself, so any other text would not come back the same. */
function parseCanonical(data: string): JSONType | undefined {
  try {
    const parsed = JSON.parse(data) as JSONType;
    return canonicalJson(parsed) === data ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A malformed field gets a value that no hash matches, so that `CommitReader` reports the event as a break in the
 * chain.
 */
export function toStoredEvent(book: string, event: RecordedEvent): StoredEvent {
  const { version, recordedAt, previous, hash } = (event.metadata ?? {}) as Record<string, unknown>;
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  return {
    book,
    revision: Number(event.revision),
    type: event.type,
    version: typeof version === 'number' ? version : 0,
    recordedAt: text(recordedAt),
    data: canonicalData(event),
    previous: text(previous),
    hash: text(hash),
  };
}

function canonicalData(event: RecordedEvent): string {
  try {
    return event.isJson ? canonicalJson(event.data) : 'null';
  } catch {
    // Nested too deep for the stack.
    return 'null';
  }
}
