import { setTimeout as sleep } from 'node:timers/promises';
import type { StoredEvent } from '../../../../events/log/chain';
import type { Subscriber, Subscription } from '../event-log';

const POLL_MS = 100;

/** SQLite tells no process of another's writes, so a subscription asks. */
export function poll(
  read: (position: number) => AsyncIterable<readonly StoredEvent[]>,
  position: number,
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
        for await (const page of read(position)) {
          if (!active()) return;
          position = (page.at(-1)?.revision ?? position) + 1;
          subscriber.onEvents(page);
        }
        report(undefined);
      } catch (error) {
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
