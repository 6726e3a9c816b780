import { setTimeout as sleep } from 'node:timers/promises';
import { type Head, headAfter, type StoredEvent } from '../../../../events/log/chain';
import type { Subscriber, Subscription } from '../event-log';
import { BookReplaced } from '../read-after';

const POLL_MS = 100;

/** SQLite tells no process of another's writes, so a subscription asks. */
export function poll(
  readAfter: (head: Head) => AsyncIterable<readonly StoredEvent[]>,
  head: Head,
  subscriber: Subscriber,
  closing: AbortSignal,
): Subscription {
  let stopped = false;
  let lost = false;
  const active = (): boolean => !stopped && !closing.aborted;
  const report = (cause: Error | undefined): void => {
    if (active() && lost !== (cause !== undefined)) subscriber.onOutage(cause);
    lost = cause !== undefined;
  };

  async function follow(): Promise<void> {
    while (active()) {
      try {
        for await (const page of readAfter(subscriber.headNow?.() ?? head)) {
          if (!active()) return;
          head = headAfter(page.at(-1) as StoredEvent);
          subscriber.onEvents(page);
        }
        report(undefined);
      } catch (error) {
        if (error instanceof BookReplaced) {
          if (active()) subscriber.onReplaced();
          return;
        }
        report(error as Error);
      }
      await sleep(POLL_MS, undefined, { ref: false });
    }
  }

  void follow();
  return {
    stop: () => {
      stopped = true;
    },
  };
}
