import { once } from 'node:events';
import { addAbortSignal, type Stream } from 'node:stream';
import { ErrorType, type EventData, type ReadStreamOptions, type RecordedEvent } from '@eventstore/db-client';
import { StoreError } from '../../../../events/values/error';
import type { Client } from './client';
import type { Connection } from './connection';
import { asRefusal, deleted, hasType, unreachable } from './failures';

const PAGE_EVENTS = 5000;

/** Stream metadata that hides a stream's oldest events. A soft delete sets `$tb`. */
const HIDING = ['$maxAge', '$maxCount', '$tb'];

/** Whole reads and exact appends on any stream. A position is a count of events. */
export class Streams {
  private readonly ledger: string;
  /** Unless the leader is required, a follower answers reads from its own copy, which may lag. */
  private readonly requiresLeader: boolean;

  constructor(private readonly connection: Connection) {
    this.ledger = connection.settings.name;
    this.requiresLeader = connection.settings.nodePreference === 'leader';
  }

  /** Undefined only for a stream that never had events: a deleted one throws. */
  async lastEvent(stream: string): Promise<RecordedEvent | undefined> {
    const found = await this.last(stream);
    if (found?.[0]) return found[0];
    if ((await this.hidingSettings(stream)).length > 0) {
      throw deleted(stream, this.ledger, 'was deleted, or its metadata hides all of its events');
    }
    if (found) throw this.endedEarly(stream);
    return undefined;
  }

  async length(stream: string): Promise<number> {
    return Number((await this.lastEvent(stream))?.revision ?? -1) + 1;
  }

  async first(stream: string): Promise<RecordedEvent | undefined> {
    const found = await this.fetch(stream, { maxCount: 1 });
    if (found?.length === 0) throw this.endedEarly(stream);
    return found?.[0];
  }

  /** The client can end a read early with no error, so only reaching `length` counts as the end. */
  async *pages(stream: string, position: number, length: number): AsyncIterable<RecordedEvent[]> {
    while (position < length) {
      const maxCount = Math.min(PAGE_EVENTS, length - position);
      const found = await this.fetch(stream, { fromRevision: BigInt(position), maxCount });
      const page = found?.filter(({ revision }) => revision >= position && revision < length) ?? [];
      const last = page.at(-1);
      if (last === undefined) throw this.endedEarly(stream);
      position = Number(last.revision) + 1;
      yield page;
    }
  }

  async hidingSettings(stream: string): Promise<string[]> {
    const metadata: unknown = (await this.last(`$$${stream}`))?.[0]?.data;
    return Object.entries(metadata ?? {})
      .filter(([key, value]) => HIDING.includes(key) && typeof value === 'number' && value > 0)
      .map(([key, value]) => `${key} = ${String(value)}`);
  }

  /**
   * False if the stream is not at `position`, or its event before that is not `previousId`. The server drops a resent
   * batch, since its ids are the same.
   */
  async append(stream: string, position: number, events: EventData[], previousId?: string): Promise<boolean> {
    const expectedRevision = position === 0 ? 'no_stream' : BigInt(position - 1);
    const result = await this.connection.withRetries(async (client, heard) => {
      // The server compares only revisions. It may have been restored since the last try, so each try looks again.
      if (previousId !== undefined && expectedRevision !== 'no_stream') {
        const options = { fromRevision: expectedRevision, maxCount: 1, requiresLeader: true };
        if ((await readStream(client, heard, stream, options))?.[0]?.id !== previousId) return undefined;
      }
      return client
        .appendToStream(stream, events, { expectedRevision, requiresLeader: true })
        .catch((error: unknown) => {
          if (!hasType(error, ErrorType.WRONG_EXPECTED_VERSION)) throw error;
        });
    });
    if (!result) return false;
    if (result.nextExpectedRevision === BigInt(position + events.length - 1)) return true;
    throw deleted(stream, this.ledger, 'was deleted, and the server has numbered the new events after the old');
  }

  /**
   * Subscribes until the stream has an event past `position`, or for one timeout. No subscription tells of a restore,
   * and gRPC takes 20 seconds to notice a frozen server, so the caller must then read anyway.
   */
  async nextEvent(stream: string, position: number, stop: AbortSignal): Promise<void> {
    const { connection, requiresLeader } = this;
    const { timeoutMs } = connection.settings;
    // Unlike a read's, this revision is exclusive.
    const fromRevision = position === 0 ? 'start' : BigInt(position - 1);
    const listen = async (client: Client): Promise<void> => {
      const live = client.subscribeToStream(stream, { fromRevision, requiresLeader });
      cancelOnAbort(live, () => live.unsubscribe(), client.retired);
      const end = (): void => void live.destroy();
      const timer = setTimeout(end, timeoutMs);
      // Being stopped is no failure of the connection, which other calls share.
      await once(live.once('data', end), 'close', { signal: stop })
        .catch((error: unknown) => {
          if (!stop.aborted) throw error;
        })
        .finally(() => {
          clearTimeout(timer);
          end();
        });
    };
    await connection.once(listen, 2 * timeoutMs).catch((cause: unknown) => {
      // One node's failure says nothing of the cluster. The read that follows finds the cause.
      throw asRefusal(cause, connection.settings) ?? unreachable(new Error(), connection.settings);
    });
    stop.throwIfAborted();
  }

  private last(stream: string): Promise<RecordedEvent[] | undefined> {
    return this.fetch(stream, { direction: 'backwards', fromRevision: 'end', maxCount: 1 });
  }

  private fetch(stream: string, options: ReadStreamOptions): Promise<RecordedEvent[] | undefined> {
    const { requiresLeader } = this;
    return this.connection.withRetries((client, heard) =>
      readStream(client, heard, stream, { ...options, requiresLeader }),
    );
  }

  private endedEarly(stream: string): StoreError {
    return new StoreError(
      'store-unreachable',
      `The ledger ${this.ledger} ended the read of ${stream} before its last event.`,
    );
  }
}

/** Undefined if there is no such stream. */
async function readStream(
  client: Client,
  heard: () => void,
  stream: string,
  options: ReadStreamOptions,
): Promise<RecordedEvent[] | undefined> {
  const read = client.readStream(stream, options);
  cancelOnAbort(read, () => read.cancel(), client.retired);
  const events: RecordedEvent[] = [];
  try {
    for await (const { event } of read) {
      heard();
      if (event) events.push(event);
    }
  } catch (error) {
    if (hasType(error, ErrorType.STREAM_NOT_FOUND)) return undefined;
    throw error;
  }
  return events;
}

/**
 * Ends a call when the signal is aborted. However the call ends, it is also cancelled on the server, which the client
 * does not do by itself.
 */
function cancelOnAbort(
  call: Stream & { destroy(error: Error): unknown },
  cancel: () => Promise<void>,
  signal: AbortSignal,
): void {
  // The client emits errors without destroying the stream, and one with no listener would end the process.
  call.on('error', (error: Error) => call.destroy(error));
  call.once('close', () => void cancel().catch(() => undefined));
  addAbortSignal(signal, call);
}
