import { setTimeout as sleep } from 'node:timers/promises';
import { type Head, headAfter, type StoredEvent } from '../../../../events/log/chain';
import type { RatebookError } from '../../../../events/values/error';
import type { EventLog, Subscriber } from '../event-log';
import { BookReplaced, readAfter } from '../read-after';
import type { Connection } from './connection';
import { toStoredEvent } from './event-format';
import type { Streams } from './streams';

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;

interface Store {
  readonly log: EventLog;
  readonly streams: Streams;
  readonly connection: Connection;
  /** The book's stream, which a restore changes. */
  readonly findStream: () => Promise<string>;
}

/** Reads up to the head, subscribes from there, and starts over from the last event delivered after any drop. */
export async function follow(
  { log, streams, connection, findStream }: Store,
  book: string,
  head: Head,
  subscriber: Subscriber,
  stop: AbortSignal,
): Promise<void> {
  let outageCode: string | undefined;
  let pause = FIRST_PAUSE_MS;

  function report(cause: RatebookError | undefined): void {
    if (!stop.aborted && outageCode !== cause?.code) subscriber.onOutage(cause);
    outageCode = cause?.code;
  }

  function deliver(events: readonly StoredEvent[]): void {
    stop.throwIfAborted();
    head = headAfter(events.at(-1) as StoredEvent);
    subscriber.onEvents(events);
  }

  async function isHeadGone(stream: string): Promise<boolean> {
    if ((await findStream()) !== stream) return true;
    const { position, hash } = head;
    const event = await streams.eventAt(stream, Math.max(0, position - 1));
    return position > 0 && (event === undefined || toStoredEvent(book, event).hash !== hash);
  }

  /** Returns when only a new read can tell what has happened. */
  async function listen(): Promise<void> {
    const stream = await findStream();
    for await (const page of readAfter(log, book, head)) deliver(page);
    const doubt = new AbortController();
    const live = await streams.subscribe(stream, head.position, [stop, doubt.signal]);
    report(undefined);
    // gRPC's keep-alive takes 20 seconds to notice a frozen server, and never notices one that only ignores calls.
    const beat = async (): Promise<void> => {
      if (await isHeadGone(stream).catch(() => false)) doubt.abort();
    };
    const heartbeat = setInterval(() => void beat(), connection.settings.timeoutMs);
    try {
      for await (const { event } of live) {
        if (!event) continue;
        const stored = toStoredEvent(book, event);
        // A book's first events may be the start of an import.
        if (head.position === 0 || stored.previous !== head.hash) return;
        deliver([stored]);
        pause = FIRST_PAUSE_MS;
      }
    } catch (cause) {
      if (doubt.signal.aborted) return;
      throw cause;
    } finally {
      clearInterval(heartbeat);
    }
    throw new Error('The subscription ended.');
  }

  const isActive = (): boolean => !stop.aborted && !connection.isClosed;
  while (isActive()) {
    try {
      await listen();
    } catch (cause) {
      if (cause instanceof BookReplaced) {
        if (isActive()) subscriber.onReplaced();
        return;
      }
      report(connection.explain(cause));
      await sleep(pause, undefined, { signal: stop }).catch(() => undefined);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    }
  }
}
