import { signal } from '@preact/signals';
import type { Answers } from '../../features/operations';
import type { Session } from '../http/page.controller';

const KEY = 'ratebook-token';

/** A browser that blocks storage throws, and the token then lasts until a reload. */
export function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/** What every request presents. It is kept for this tab alone, and never in a cookie, which other ports would be sent. */
export const token = signal(withStorage((storage) => storage.getItem(KEY)) ?? '');
token.subscribe((value) => withStorage((storage) => (value ? storage.setItem(KEY, value) : storage.removeItem(KEY))));

/** What the server last said: where each book ends, whether it takes writes, and as whom this tab would make them. */
export const server = signal<Session & Answers['books']>();

/** The link of `serve --write` has its token after the `#`, which a browser sends to no server or log. */
export function takeTokenFromAddress(): void {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given === null) return;
  history.replaceState(history.state, '', location.pathname + location.search);
  token.value = given;
}
