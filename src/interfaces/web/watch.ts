import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Session } from '../http/page.controller';
import { address, ask, reach } from './api';
import { server, token } from './session';

/** A feed belongs to one book, so a new book is found only by asking. */
const CHECK_EVERY_MS = 4000;

let [lastAsked, lastAnswered] = [0, 0];

export async function readSession(bearer: string, signal?: AbortSignal): Promise<Session> {
  return (await reach('session', { signal }, bearer)).json() as Promise<Session>;
}

/** Learns where each book now ends. Every view of a book that has moved then asks its question again. */
export async function refresh(signal?: AbortSignal): Promise<undefined> {
  const turn = (lastAsked += 1);
  const [{ books }, session] = await Promise.all([ask('books', {}).send(signal), readSession(token.value, signal)]);
  if (turn < lastAnswered) return;
  lastAnswered = turn;
  if (JSON.stringify({ books, ...session }) !== JSON.stringify(server.value)) server.value = { books, ...session };
}

/** An outage shows itself at the reader's next question. */
export function checkServer(): void {
  if (!document.hidden) refresh(AbortSignal.timeout(CHECK_EVERY_MS)).catch(() => undefined);
}

const isHidden = signal(document.hidden);

export function watchServer(): void {
  setInterval(checkServer, CHECK_EVERY_MS);
  document.addEventListener('visibilitychange', () => {
    isHidden.value = document.hidden;
    checkServer();
  });
}

/** A browser allows a site few connections, so a tab that is out of sight gives its own up. */
export function useFeed(book: string): void {
  useEffect(() => {
    if (isHidden.value) return;
    const feed = new AbortController();
    // EventSource cannot send a token. Where the feed is refused or lost, asking for the books still finds each step.
    reach(address('feed', book), { signal: feed.signal })
      .then(({ body }) => body?.pipeTo(new WritableStream({ write: checkServer })))
      .catch(() => undefined);
    return () => feed.abort();
  }, [book, token.value, isHidden.value]);
}
