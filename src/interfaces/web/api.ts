import type { Answers, InputOf, OperationName } from '../../features/operations';
import type { ProblemDocument } from '../http/problem';
import { declaration } from './declarations';
import { contentKey, formBody, isFile, jsonBody, readable } from './files';
import { Problem } from './problem';
import { cleared, LIMITS, type Params, POSITIONS, queryString } from './route';
import { authorization } from './token';

/** Requests with the same key ask the same thing. */
export interface Request<T> {
  readonly key: string;
  readonly send: (signal?: AbortSignal) => Promise<T>;
}

/** An operation's inputs, by their names in the library. */
export type Fields<Name extends OperationName> = Partial<Record<keyof InputOf<Name> | 'format', unknown>>;

type Given = Readonly<Record<string, unknown>>;

export async function reach(address: string, request: RequestInit & { headers?: object } = {}): Promise<Response> {
  const headers = { ...authorization(), ...request.headers };
  const response = await fetch(address, { ...request, headers }).catch(() => {
    throw new Problem('The server could not be reached. Check that it is running and that you are connected.');
  });
  if (response.ok) return response;
  const said = (await response.json().catch(() => ({}))) as Partial<ProblemDocument>;
  throw new Problem(said.detail ?? `The server answered with status ${response.status}.`, response.status, said);
}

/** A mapping becomes its pairs, as in `option=pipeline=peak`. */
function asQuery(name: OperationName, fields: Given): string {
  const pairs = (all: object): string[] => Object.entries(all).flatMap((pair) => (pair[1] ? pair.join('=') : []));
  const params = Object.entries(fields).map(([field, value]) => [
    declaration(name).inputs[field]?.each ?? field,
    value instanceof Object && !Array.isArray(value) ? pairs(value) : value,
  ]);
  return queryString(Object.fromEntries(params) as Params);
}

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

  address(route: string): string {
    return route.startsWith('/') ? route.slice(1) : `v1/books/${encodeURIComponent(this.book)}/${route}`;
  }

  /** A long list is read a page at a time, all at the first page's position, until it has `enough` items. */
  ask<Name extends OperationName>(name: Name, fields: Fields<Name> = {}, enough = Infinity): Request<Answers[Name]> {
    type Page = Record<string, unknown> & { position?: number; next?: number | null };
    const list = declaration(name).paged ?? '';
    const send = async (signal?: AbortSignal): Promise<Answers[Name]> => {
      const page = async (more?: object): Promise<Page> =>
        (await this.respond(name, { ...fields, ...more }, signal)).json() as Promise<Page>;
      const all = await page();
      while (typeof all.next === 'number' && all.next < enough) {
        const { [list]: items, next } = await page({ ...cleared(POSITIONS), at: all.position, after: all.next });
        Object.assign(all, { [list]: [all[list], items].flat(), next });
      }
      return all as Answers[Name];
    };
    return { key: contentKey([this, name, fields, enough]), send };
  }

  /** An answer in the `format` that the fields name. */
  async download<Name extends OperationName>(name: Name, fields: Fields<Name>): Promise<Blob> {
    return (await this.respond(name, fields)).blob();
  }

  /** The operation's declaration says which route takes these fields, and where each of them goes. */
  private async respond(name: OperationName, fields: Given, signal?: AbortSignal): Promise<Response> {
    const { routes, inputs, body } = declaration(name);
    // A write has no position to choose, and is always to the whole book.
    const known = Object.entries(this.knowledge).filter(([key]) => (LIMITS.includes(key) ? 'at' : key) in inputs);
    const all = { ...Object.fromEntries(known), ...fields };
    const files = Object.entries(all).filter(([, value]) => [value].flat().some(isFile));
    // Where there is a GET and then a POST, only the POST takes files, or inputs within inputs.
    const needsBody = files.length > 0 || Object.keys(inputs).some((key) => key.includes('.'));
    const [method, route = ''] = (routes.at(needsBody ? -1 : 0) ?? '').split(' ');
    const inPath = /:(\w+)/.exec(route)?.[1] ?? '';
    const path = this.address(route.replace(/:\w+/, encodeURIComponent(String(all[inPath]))));
    if (method === 'POST' && body === undefined) {
      const { dryRun, ...rest } = all;
      const headers = { 'content-type': 'application/json' };
      return reach(path + asQuery(name, { dryRun }), { method, headers, body: await jsonBody(rest), signal });
    }
    const address = path + asQuery(name, { ...all, ...cleared([inPath, ...files.map(([field]) => field)]) });
    if (body === undefined) return reach(address, { signal });
    const only = files.length === 1 && all[body];
    // The browser gives a form its type, which names the boundary between its parts.
    if (!(only instanceof File)) return reach(address, { method, body: await formBody(files), signal });
    const headers = { 'content-type': 'application/octet-stream' };
    return reach(address, { method, headers, body: await readable(only), signal });
  }
}

/** Gives `otherwise` in place of a refusal that is no failure where it is asked. */
export function orElse<T, U>({ key, send }: Request<T>, otherwise: U, when: (it: Problem) => boolean): Request<T | U> {
  const recover = (error: unknown): U => {
    if (error instanceof Problem && when(error)) return otherwise;
    throw error;
  };
  return { key, send: (signal) => send(signal).catch(recover) };
}

/** For a view of rates that also marks the filings. The public may not list those, and gets none. */
export function filingsIfAllowed(api: BookApi): Request<Pick<Answers['filings'], 'filings'>> {
  return orElse(api.ask('filings'), { filings: [] }, (it) => it.status === 401);
}
