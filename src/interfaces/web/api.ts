import type { Answers, InputOf, OperationName } from '../../features/operations';
import type { ProblemDocument } from '../http/problem';
import { declaration } from './declarations';
import { contentKey, formBody, isFile, jsonBody, readable } from './files';
import { Problem } from './problem';
import { ANY_POSITION, cleared, KNOWLEDGE, type Params, queryString, route } from './route';
import { server, token } from './session';

/** Requests with the same key ask the same thing. */
export interface Request<T> {
  readonly key: string;
  readonly send: (signal?: AbortSignal) => Promise<T>;
}

/** An operation's inputs, by their names in the library. */
export type Fields<Name extends OperationName> = Partial<Record<keyof InputOf<Name> | 'book' | 'format', unknown>>;

type Given = Readonly<Record<string, unknown>>;

export async function reach(path: string, request: RequestInit = {}, bearer = token.value): Promise<Response> {
  const headers = new Headers(request.headers);
  // A header can carry only plain ASCII, and every token is that.
  if (/^[ -~]+$/.test(bearer)) headers.set('authorization', `Bearer ${bearer}`);
  const response = await fetch(path, { ...request, headers }).catch(() => {
    throw new Problem('The server could not be reached. Check that it is running and that you are connected.');
  });
  if (response.ok) return response;
  const said = (await response.json().catch(() => ({}))) as Partial<ProblemDocument>;
  throw new Problem(said.detail ?? `The server answered with status ${response.status}.`, response.status, said);
}

export function address(path: string, book = route.get('book') ?? ''): string {
  return path.startsWith('/') ? path.slice(1) : `v1/books/${encodeURIComponent(book)}/${path}`;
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

/** The operation's declaration says which route takes these fields, and where each of them goes. */
async function respond(name: OperationName, { book, ...fields }: Given, signal?: AbortSignal): Promise<Response> {
  const { routes, inputs, body } = declaration(name);
  const files = Object.entries(fields).filter(([, value]) => [value].flat().some(isFile));
  // Where there is a GET and then a POST, only the POST takes files, or inputs within inputs.
  const needsBody = files.length > 0 || Object.keys(inputs).some((key) => key.includes('.'));
  const [method, pattern = ''] = (routes.at(needsBody ? -1 : 0) ?? '').split(' ');
  const inPath = /:(\w+)/.exec(pattern)?.[1] ?? '';
  const path = address(pattern.replace(/:\w+/, encodeURIComponent(String(fields[inPath]))), book as string);
  if (method === 'POST' && body === undefined) {
    const { dryRun, ...rest } = fields;
    const headers = { 'content-type': 'application/json' };
    return reach(path + asQuery(name, { dryRun }), { method, headers, body: await jsonBody(rest), signal });
  }
  const whole = path + asQuery(name, { ...fields, ...cleared([inPath, ...files.map(([field]) => field)]) });
  if (body === undefined) return reach(whole, { signal });
  const only = files.length === 1 && fields[body];
  // The browser gives a form its type, which names the boundary between its parts.
  if (!(only instanceof File)) return reach(whole, { method, body: await formBody(files), signal });
  const headers = { 'content-type': 'application/octet-stream' };
  return reach(whole, { method, headers, body: await readable(only), signal });
}

/** Unless its fields say otherwise, a question is of the page's book, and counts the filings that the page does. */
function withKnowledge(name: OperationName, fields: Given): Given {
  const taken = ['book', ...KNOWLEDGE.filter((key) => key in declaration(name).inputs)];
  return { ...Object.fromEntries(taken.map((key) => [key, route.get(key)])), ...fields };
}

/** A long list is read a page at a time, all at the first page's position, until it has `enough` items. */
export function ask<Name extends OperationName>(
  name: Name,
  fields: Fields<Name>,
  enough = Infinity,
): Request<Answers[Name]> {
  type Page = Record<string, unknown> & { position?: number; next?: number | null };
  const [given, list = ''] = [withKnowledge(name, fields), declaration(name).paged];
  const send = async (signal?: AbortSignal): Promise<Answers[Name]> => {
    const page = async (more?: object): Promise<Page> =>
      (await respond(name, { ...given, ...more }, signal)).json() as Promise<Page>;
    const all = await page();
    while (typeof all.next === 'number' && all.next < enough) {
      const { [list]: items, next } = await page({ ...ANY_POSITION, at: all.position, after: all.next });
      Object.assign(all, { [list]: [all[list], items].flat(), next });
    }
    return all as Answers[Name];
  };
  // When the book's head moves, the question is asked again.
  const head = server.value?.books.find(({ book }) => book === given.book)?.head;
  return { key: contentKey([name, given, enough, head]), send };
}

/** An answer in the `format` that the fields name. */
export async function download<Name extends OperationName>(name: Name, fields: Fields<Name>): Promise<Blob> {
  return (await respond(name, withKnowledge(name, fields))).blob();
}

/** Gives `otherwise` in place of a refusal that is no failure where it is asked. */
export function orElse<T, U>({ key, send }: Request<T>, otherwise: U, when: (it: Problem) => boolean): Request<T | U> {
  const recover = (error: unknown): U => {
    if (error instanceof Problem && when(error)) return otherwise;
    throw error;
  };
  return { key, send: (signal) => send(signal).catch(recover) };
}

/** Several requests as one, which is refused if any of them is. */
export function together<const T extends readonly unknown[]>(...all: { [K in keyof T]: Request<T[K]> }): Request<T> {
  return {
    key: all.map(({ key }) => key).join('\n'),
    send: (signal) => Promise.all(all.map((each) => each.send(signal))) as unknown as Promise<T>,
  };
}
