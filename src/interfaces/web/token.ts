import { Shared } from './kept';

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
export const token = new Shared(withStorage((storage) => storage.getItem(KEY)) ?? '');

export function keepToken(value: string): void {
  withStorage((storage) => (value === '' ? storage.removeItem(KEY) : storage.setItem(KEY, value)));
  token.set(value);
}

/** A header can carry only plain ASCII, and every token is that. */
export function authorization(value = token.value): Record<string, string> {
  return /^[ -~]+$/.test(value) ? { authorization: `Bearer ${value}` } : {};
}

/** The link of `serve --write` has its token after the `#`, which a browser sends to no server or log. */
export function takeTokenFromAddress(): void {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given === null) return;
  history.replaceState(history.state, '', location.pathname + location.search);
  keepToken(given);
}
