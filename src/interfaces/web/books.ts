import { useEffect } from 'preact/hooks';
import type { Answers } from '../../features/operations';
import { BookApi, listBooks, type Request, send } from './api';
import { Problem } from './problem';
import { KNOWLEDGE, type Route } from './route';
import { Shared } from './shared';
import { token } from './token';
import { type Asked, useAnswer } from './use-answer';

export type Books = Answers['books']['books'];

/** A feed belongs to one book, so a new book is found only by asking. */
const LOOK_EVERY_MS = 4000;

const known = new Shared<Books | undefined>(undefined);
let [lastAsked, lastAnswered] = [0, 0];

/** Learns where each book now ends. Every view of a book that has moved then asks its question again. */
export async function refreshBooks(signal?: AbortSignal): Promise<void> {
  const turn = (lastAsked += 1);
  const books = await listBooks(signal);
  if (turn < lastAnswered) return;
  lastAnswered = turn;
  if (JSON.stringify(books) !== JSON.stringify(known.value)) known.set(books);
}

/** An outage shows itself at the reader's next question. */
function look(): void {
  if (!document.hidden) refreshBooks(AbortSignal.timeout(LOOK_EVERY_MS)).catch(() => undefined);
}

export function useBooks(): Asked<Books> {
  const first = useAnswer({ key: 'books', send: refreshBooks });
  const answer = known.use();
  useEffect(() => {
    const timer = setInterval(look, LOOK_EVERY_MS);
    document.addEventListener('visibilitychange', look);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', look);
    };
  }, []);
  return answer ? { ...first, answer, problem: undefined, busy: false } : { ...first, answer };
}

/** A browser allows a site few connections, so a tab that is out of sight gives its own up. */
export function useFeed(book: string): void {
  useEffect(() => {
    let feed = new AbortController();
    const follow = (): void => {
      feed.abort();
      feed = new AbortController();
      if (document.hidden) return;
      // EventSource cannot send a token. Where the feed is refused or lost, asking for the books still finds each step.
      send(new BookApi(book).path('feed'), { signal: feed.signal })
        .then(({ body }) => body?.pipeTo(new WritableStream({ write: look })))
        .catch(() => undefined);
    };
    follow();
    document.addEventListener('visibilitychange', follow);
    return () => {
      feed.abort();
      document.removeEventListener('visibilitychange', follow);
    };
  }, [book, token.use()]);
}

/** For an address that names no book: the first that has its filing or class, or else the first of all. */
export function findBook(books: Books, route: Route): Request<string | undefined> {
  const [filing, code] = [route.get('filing') ?? route.get('proposal'), route.get('class')];
  const has = async (book: string, signal?: AbortSignal): Promise<boolean> => {
    const api = new BookApi(book, { ...route.pick(KNOWLEDGE), includeProposed: token.value && 'true' });
    try {
      if (filing === undefined) return Boolean(await api.get('classes', { class: code }).send(signal));
      return (await api.get('filings').send(signal)).filings.some((each) => each.filing === filing);
    } catch (error) {
      if (error instanceof Problem && error.status > 0) return false;
      throw error;
    }
  };
  const ids = books.toSorted((a, b) => Number('fault' in a) - Number('fault' in b)).map(({ book }) => book);
  return {
    key: JSON.stringify([ids, filing, code]),
    async send(signal) {
      if (ids.length > 1 && (filing ?? code)) for (const id of ids) if (await has(id, signal)) return id;
      return ids[0];
    },
  };
}
