import type { FastifyReply } from 'fastify';
import type { Day } from '../../../events/values/calendar';
import { LIMITS } from './limits';

export interface Paging {
  readonly after?: number;
  readonly limit?: number;
}

interface Pinned {
  readonly position?: number;
  readonly on?: Day;
}

/** The link keeps the first page's position and day, so that the pages fit together whatever is recorded meanwhile. */
export function linkToNext(reply: FastifyReply, { position, on }: Pinned, next: number): void {
  const query = new URLSearchParams(reply.request.url.replace(/^[^?]*/, ''));
  query.set('after', String(next));
  if (position !== undefined) query.set('at', String(position));
  if (on !== undefined) query.set('on', on);
  const path = reply.request.url.replace(/\?.*/s, '').replace(/[<>"]/g, encodeURIComponent);
  reply.header('link', `<${path}?${query.toString()}>; rel="next"`);
}

/** Cuts an answer's list to a page. Only a page that has more after it gains `next`, so a short list is left as it is. */
export function pageOf<K extends string, T extends Record<K, readonly unknown[]>>(
  answer: T & Pinned,
  list: K,
  { after = 0, limit = LIMITS.pageLength }: Paging,
  reply: FastifyReply,
): T & { next?: number } {
  const next = after + limit;
  const page = { ...answer, [list]: answer[list].slice(after, next) };
  if (next >= answer[list].length) return page;
  linkToNext(reply, answer, next);
  return { ...page, next };
}
