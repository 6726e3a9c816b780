import type { FastifyReply } from 'fastify';
import type { Day } from '../../../events/values/calendar';
import { LIMITS } from './limits';
import { Paging } from './route';

interface Pinned {
  readonly position?: number;
  readonly on?: Day;
}

/** The link keeps the first page's position and day, so that the pages fit together whatever is recorded meanwhile. */
function linkToNext(reply: FastifyReply, { position, on }: Pinned, next: number): void {
  const query = new URLSearchParams(reply.request.url.replace(/^[^?]*/, ''));
  query.set('after', String(next));
  if (position !== undefined) query.set('at', String(position));
  if (on !== undefined) query.set('on', on);
  const path = reply.request.url.replace(/\?.*/s, '').replace(/[<>"]/g, encodeURIComponent);
  reply.header('link', `<${path}?${query.toString()}>; rel="next"`);
}

/** Cuts an answer's list to a page. Only a page that has more after it gains `next`, so a short list is left as it is. */
export function pageOf(
  answer: Pinned & Record<string, unknown>,
  list: string,
  paging: Paging,
  reply: FastifyReply,
): object {
  // An operation that reads a page at a time has made the cut itself.
  if ('next' in answer) {
    if (typeof answer.next === 'number') linkToNext(reply, answer, answer.next);
    return answer;
  }
  const { after = 0, limit = LIMITS.pageLength } = paging;
  const [items, next] = [answer[list] as unknown[], after + limit];
  const page = { ...answer, [list]: items.slice(after, next) };
  if (next >= items.length) return page;
  linkToNext(reply, answer, next);
  return { ...page, next };
}
