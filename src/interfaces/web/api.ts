import type { Answers, InputOf, OperationName } from '../../features/operations';
import type { ProblemDocument } from '../http/problem';
import { declaration } from './declarations';
import { bodyOf, keyOf, Parts } from './files';
import { Problem, problemOf } from './problem';
import { cleared, type Params, POSITIONS, queryOf } from './route';
import { authorization } from './token';

export async function reach(address: string, request: RequestInit): Promise<Response> {
  const response = await fetch(address, request).catch(() => {
    throw new Problem('The server could not be reached. Check that it is running and that you are connected.');
  });
  if (response.ok) return response;
  const said = (await response.json().catch(() => ({}))) as Partial<ProblemDocument>;
  throw problemOf({ ...said, status: response.status }, `The server answered with status ${response.status}.`);
}

export function send(path: string, request: RequestInit & { headers?: Record<string, string> }): Promise<Response> {
  return reach(`v1/books${path}`, { ...request, headers: { ...request.headers, ...authorization() } });
}

async function json<T>(path: string, request: Pick<RequestInit, 'signal'>): Promise<T> {
  return (await send(path, request)).json() as Promise<T>;
}

/** An answer with every page of its list. The later pages are asked for at the first one's position. */
async function whole<T>(list: string, path: (more: Params) => string, signal?: AbortSignal): Promise<T> {
  type Page = Record<string, unknown> & { position?: number; next?: number | null };
  const first = await json<Page>(path({}), { signal });
  for (let { next } = first; typeof next === 'number';) {
    const page = await json<Page>(path({ ...cleared(POSITIONS), at: first.position, after: next }), {
      signal,
    });
    first[list] = [first[list], page[list]].flat();
    next = page.next;
  }
  return first as T;
}

export async function listBooks(signal?: AbortSignal): Promise<Answers['books']['books']> {
  return (await whole<Answers['books']>('books', queryOf, signal)).books;
}

/** Requests with the same key ask the same thing. */
export interface Request<T> {
  readonly key: string;
  readonly send: (signal?: AbortSignal) => Promise<T>;
}

/** An operation's inputs as JSON. One that is a `File`, or a list of them, is sent inline. */
export type Fields<Name extends OperationName> = Partial<
  Record<keyof InputOf<Name> | 'after' | 'limit' | 'format', unknown>
>;

/** One book, as known on a date and at a position. */
export class BookApi {
  constructor(
    readonly book: string,
    readonly knowledge: Params = {},
    /** The book's head when last seen. When it moves, every question is asked again. */
    readonly seen = '',
  ) {}

  /** The same book with other filings counting: by default, all that are approved. */
  knowing(knowledge: Params = {}): BookApi {
    return new BookApi(this.book, knowledge, this.seen);
  }

  path(route: string, params: Params = {}): string {
    return `/${encodeURIComponent(this.book)}/${route}${queryOf({ ...this.knowledge, ...params })}`;
  }

  /** With a `limit` it gives one page of a list, and otherwise all. */
  get<Name extends OperationName>(name: Name, params: Params = {}): Request<Answers[Name]> {
    const path = (more: Params): string => this.path(routeName(name, 'GET'), { ...params, ...more });
    const send = (signal?: AbortSignal): Promise<Answers[Name]> =>
      params.limit === undefined ? whole(declaration(name).paged ?? name, path, signal) : json(path({}), { signal });
    return { key: `${this.seen} ${path({})}`, send };
  }

  /** For a view of rates that also marks the filings. The public may not list those, and gets none. */
  filingsIfAllowed(): Request<Pick<Answers['filings'], 'filings'>> {
    const { key, send: list } = this.get('filings');
    const none = (error: unknown): { filings: [] } => {
      if (error instanceof Problem && error.status === 401) return { filings: [] };
      throw error;
    };
    return { key, send: (signal) => list(signal).catch(none) };
  }

  /** For a route that takes JSON, `body` is its fields. For one whose body is a file, the fields go in `query`. */
  post<Name extends OperationName>(
    name: Name,
    body: Fields<Name> | Blob | Parts,
    query: Params = {},
  ): Request<Answers[Name]> {
    return asJson(this.posted(name, body, query));
  }

  /** A `post` whose answer is a file. */
  file<Name extends OperationName>(name: Name, body: Fields<Name> | Blob | Parts, query: Params = {}): Request<Blob> {
    const { key, send: respond } = this.posted(name, body, query);
    return { key, send: async (signal) => (await respond(signal)).blob() };
  }

  /** A `post` at the book's head. Give it to `ConfirmWrite`, or with `dryRun` to `useAnswer`. */
  write<Name extends OperationName>(
    name: Name,
    body: Fields<Name> | Blob | Parts,
    query: Params = {},
  ): Request<Answers[Name]> {
    return asJson(this.knowing().posted(name, body, query));
  }

  private posted(name: OperationName, body: object, query: Params): Request<Response> {
    // A document is posted under its filing.
    const [route, params] =
      name === 'attach'
        ? [`filings/${encodeURIComponent(String(query.filing))}/documents`, { ...query, filing: undefined }]
        : [routeName(name, 'POST'), query];
    const isFile = body instanceof Blob || body instanceof Parts;
    const path = (isFile ? this : this.knowing()).path(route, params);
    const content = isFile ? body : { ...this.knowledge, ...body };
    // The browser gives a form its type, which names the boundary between its parts.
    const type = { 'content-type': isFile ? 'application/octet-stream' : 'application/json' };
    const headers = body instanceof Parts ? {} : type;
    return {
      key: `${this.seen} ${path} ${keyOf(content)}`,
      send: async (signal) => send(path, { method: 'POST', headers, body: await bodyOf(content), signal }),
    };
  }
}

function asJson<T>(request: Request<Response>): Request<T> {
  return { key: request.key, send: async (signal) => (await request.send(signal)).json() as Promise<T> };
}

function routeName(name: OperationName, method: 'GET' | 'POST'): string {
  const route = declaration(name).routes.find((each) => each.startsWith(method));
  return route?.slice(method.length + 1) ?? name;
}
