import { worded } from '../../../events/values/wording';
import type { Answers, InputOf } from '../../features/operations';
import type { ProblemDocument } from '../http/problem';
import { pageNames } from './messages';
import { type Params, queryOf } from './route';

/** Why there is no answer. The status is 0 where the server was not reached. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly status = 0,
    readonly code = '',
    readonly field = '',
  ) {
    super(message);
  }
}

/** The operation behind each route that the page reads. */
type Routes = Pick<Answers, 'rates' | 'classes' | 'timeline' | 'diff' | 'audit' | 'verify' | 'filings'> & {
  events: Answers['log'];
};

export function problemOf(said: Partial<ProblemDocument>, otherwise: string): Problem {
  const message = said.wording ? worded(said.wording, pageNames) : (said.detail ?? otherwise);
  return new Problem(message, said.status, said.code, said.field);
}

export async function send(path: string, request: RequestInit): Promise<Response> {
  const response = await fetch(`v1/books${path}`, request).catch(() => {
    throw new Problem('The server could not be reached. Check that it is running and that you are connected.');
  });
  if (response.ok) return response;
  const said = (await response.json().catch(() => ({}))) as Partial<ProblemDocument>;
  throw problemOf({ ...said, status: response.status }, `The server answered with status ${response.status}.`);
}

async function json<T>(path: string, request: RequestInit): Promise<T> {
  return (await send(path, request)).json() as Promise<T>;
}

/** An answer with every page of its list. The later pages are asked for at the first one's position. */
async function whole<T>(list: string, path: (more: Params) => string, signal: AbortSignal): Promise<T> {
  type Page = Record<string, unknown> & { position?: number; next?: number | null };
  const first = await json<Page>(path({}), { signal });
  for (let { next } = first; typeof next === 'number';) {
    const page = await json<Page>(path({ at: first.position, after: next }), { signal });
    first[list] = [first[list], page[list]].flat();
    next = page.next;
  }
  return first as T;
}

export async function listBooks(signal: AbortSignal): Promise<string[]> {
  const { books } = await whole<{ books: { book: string }[] }>('books', queryOf, signal);
  return books.map(({ book }) => book);
}

/** One book, as known on a date and at a position. */
export class BookApi {
  constructor(
    readonly book: string,
    readonly knowledge: Params,
    /** The book's position when last seen. When it moves, every question is asked again. */
    private readonly seen?: number,
  ) {}

  path(route: string, params: Params = {}): string {
    return `/${encodeURIComponent(this.book)}/${route}${queryOf({ ...this.knowledge, ...params })}`;
  }

  get<R extends keyof Routes>(route: R, params: Params = {}): Request<Routes[R]> {
    const path = (more: Params): string => this.path(route, { ...params, ...more });
    return {
      key: `${this.seen ?? ''} ${path({})}`,
      send: (signal) => whole(route === 'audit' ? 'findings' : route, path, signal),
    };
  }

  bill(fields: Partial<Record<keyof InputOf<'bill'>, unknown>>): Request<Answers['bill']> {
    const body = JSON.stringify({ ...this.knowledge, ...fields });
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
    return {
      key: `${this.seen ?? ''} ${body}`,
      send: (signal) => json(`/${encodeURIComponent(this.book)}/bills`, { ...request, signal }),
    };
  }
}

/** Requests with the same key ask the same thing. */
export interface Request<T> {
  readonly key: string;
  send(signal: AbortSignal): Promise<T>;
}
