import { useEffect } from 'preact/hooks';
import type { Answers } from '../../features/operations';
import { BookApi, orElse, reach, type Request } from './api';
import { Shared } from './kept';
import { KNOWLEDGE, type Route } from './route';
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
  const { books } = await new BookApi('').ask('books').send(signal);
  if (turn < lastAnswered) return;
  lastAnswered = turn;
  if (JSON.stringify(books) !== JSON.stringify(known.value)) known.set(books);
}

/** An outage shows itself at the reader's next question. */
function look(): void {
  if (!document.hidden) refreshBooks(AbortSignal.timeout(LOOK_EVERY_MS)).catch(() => undefined);
}

const isHidden = new Shared(document.hidden);

export function watchBooks(): void {
  setInterval(look, LOOK_EVERY_MS);
  document.addEventListener('visibilitychange', () => {
    isHidden.set(document.hidden);
    look();
  });
}

export function useBooks(): Asked<Books> {
  const first = useAnswer({ key: 'books', send: refreshBooks });
  const answer = known.use();
  return answer ? { ...first, answer, problem: undefined, busy: false } : { ...first, answer };
}

/** A browser allows a site few connections, so a tab that is out of sight gives its own up. */
export function useFeed(book: string): void {
  useEffect(() => {
    if (isHidden.value) return;
    const feed = new AbortController();
    // EventSource cannot send a token. Where the feed is refused or lost, asking for the books still finds each step.
    reach(new BookApi(book).address('feed'), { signal: feed.signal })
      .then(({ body }) => body?.pipeTo(new WritableStream({ write: look })))
      .catch(() => undefined);
    return () => feed.abort();
  }, [book, token.use(), isHidden.use()]);
}

/** For an address that names no book: the first that has its filing or class, or else the first of all. */
export function findBook(books: Books, route: Route): Request<{ book: string | undefined }> {
  const [filing, code] = [route.get('filing') ?? route.get('proposal'), route.get('class')];
  const has = (book: string): Request<unknown> => {
    const api = new BookApi(book, { ...route.pick(KNOWLEDGE), includeProposed: token.value && 'true' });
    const request = filing === undefined ? api.ask('classes', { classes: code }) : api.ask('filing', { filing });
    return orElse<unknown, false>(request, false, ({ status }) => status > 0);
  };
  const ids = books.toSorted((a, b) => Number('fault' in a) - Number('fault' in b)).map(({ book }) => book);
  return {
    key: JSON.stringify([ids, filing, code]),
    async send(signal) {
      if (ids.length > 1 && (filing ?? code)) for (const book of ids) if (await has(book).send(signal)) return { book };
      return { book: ids[0] };
    },
  };
}
