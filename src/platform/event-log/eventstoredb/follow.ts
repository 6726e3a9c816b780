import { setTimeout as sleep } from 'node:timers/promises';
import type { StoredEvent } from '../../../../events/log/chain';
import type { EventLog, Subscriber } from '../event-log';
import type { Connection } from './connection';
import { streamOf, toStoredEvent } from './event-format';
import type { Streams } from './streams';

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;

interface Source {
  readonly log: EventLog;
  readonly streams: Streams;
  readonly connection: Connection;
}

/** Reads up to the head, subscribes from there, and starts over from the last event delivered after any drop. */
export async function follow(
  { log, streams, connection }: Source,
  book: string,
  position: number,
  subscriber: Subscriber,
  stop: AbortSignal,
): Promise<void> {
  const stream = streamOf(book);
  let lost = false;
  let pause = FIRST_PAUSE_MS;

  function report(cause: Error | undefined): void {
    if (!stop.aborted && lost !== (cause !== undefined)) subscriber.onOutage(cause);
    lost = cause !== undefined;
  }

  function deliver(events: readonly StoredEvent[]): void {
    stop.throwIfAborted();
    const last = events.at(-1);
    if (last === undefined || last.revision < position) return;
    position = last.revision + 1;
    subscriber.onEvents(events);
  }

  async function listen(): Promise<void> {
    for await (const page of log.read(book, position)) deliver(page);
    const live = await streams.subscribe(stream, position, stop);
    report(undefined);
    // gRPC's keep-alive takes 20 seconds to notice a frozen server, and never notices one that only ignores calls.
    const heartbeat = setInterval(() => void streams.ping(stream), connection.settings.timeoutMs);
    try {
      for await (const { event } of live) {
        // A book's first events may be the start of an import, which only a read can tell.
        if (position === 0) return;
        if (event) deliver([toStoredEvent(book, event)]);
        pause = FIRST_PAUSE_MS;
      }
    } finally {
      clearInterval(heartbeat);
    }
    throw new Error('The subscription ended.');
  }

  while (!stop.aborted && !connection.isClosed) {
    try {
      await listen();
    } catch (cause) {
      report(connection.explain(cause));
      await sleep(pause, undefined, { signal: stop }).catch(() => undefined);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    }
  }
}
