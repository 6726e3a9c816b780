import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chainEvents, EMPTY_HEAD, headAfter, type StoredEvent } from '../../../events/log/chain';
import type { EventLog } from '../../../src/platform/event-log/event-log';
import { BookReplaced, readAfter } from '../../../src/platform/event-log/read-after';

export const freshBook = () => `test-${randomBytes(6).toString('hex')}`;

/** `count` chained events that follow `before`. */
export function eventsOf(book: string, count: number, before: readonly StoredEvent[] = [], note = '') {
  const last = before.at(-1);
  const events = Array.from({ length: count }, (_, index) => ({
    type: 'Noted',
    data: { index, note, rate: '0.90732' },
  }));
  return chainEvents(book, last ? headAfter(last) : EMPTY_HEAD, events, '2020-11-01T08:00:00.000Z');
}

export async function readAll(log: EventLog, book: string, position = 0) {
  const events: StoredEvent[] = [];
  for await (const page of log.read(book, position)) events.push(...page);
  return events;
}

/** Follows a book from after the events `before`, as a feed does: it reads again whenever `nextWrite` settles. */
export function listen(log: EventLog, book: string, before: readonly StoredEvent[] = []) {
  const events: StoredEvent[] = [];
  const outages: (Error | undefined)[] = [];
  const onReplaced = jest.fn();
  const stopping = new AbortController();
  const head = () => {
    const last = events.at(-1) ?? before.at(-1);
    return last ? headAfter(last) : EMPTY_HEAD;
  };
  async function follow() {
    while (!stopping.signal.aborted) {
      try {
        for await (const page of readAfter(log, book, head())) events.push(...page);
        if (outages.at(-1)) outages.push(undefined);
        await log.nextWrite(book, head().position, stopping.signal);
      } catch (cause) {
        if (cause instanceof BookReplaced) return onReplaced();
        if (stopping.signal.aborted || cause.code === 'store-closed') return;
        if (!outages.at(-1)) outages.push(cause);
        await sleep(50);
      }
    }
  }
  void follow();
  return { events, outages, onReplaced, stop: () => stopping.abort() };
}

export async function until(done: () => boolean) {
  for (let waited = 0; !done(); waited += 10) {
    if (waited > 30_000) throw new Error(`Never true: ${done.toString()}`);
    await sleep(10);
  }
}

/** Gives each call a new folder, and removes them all after the file's tests. */
export function scratchFolders() {
  const root = mkdtempSync(join(tmpdir(), 'ratebook-stores-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(join(root, 'case-'));
}
