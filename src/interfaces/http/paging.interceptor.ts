import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import type { Day } from '../../../events/values/calendar';
import { Reply } from './reply';
import { operationRequest } from './request';
import type { Paging } from './route';

type Page = Record<string, unknown> & { readonly position?: number; readonly on?: Day; readonly next?: number | null };

/** Only a page that has more after it gains `next`, so a short list is left as it is. */
function cutPage(answer: Page, list: string, { after = 0, limit = Infinity }: Paging): Page {
  const [items, next] = [answer[list] as unknown[], after + limit];
  return { ...answer, [list]: items.slice(after, next), ...(next < items.length && { next }) };
}

/** The link keeps the first page's position and day, so that the pages fit together whatever is recorded meanwhile. */
function linkToNext(url: string, { position, on, next }: Page): string {
  const query = new URLSearchParams(url.replace(/^[^?]*/, ''));
  query.set('after', String(next));
  if (position !== undefined) query.set('at', String(position));
  if (on !== undefined) query.set('on', on);
  return `<${url.replace(/\?.*/s, '').replace(/[<>"]/g, encodeURIComponent)}?${query.toString()}>; rel="next"`;
}

/** Cuts the list that an operation declares as `paged`. */
@Injectable()
export class PagingInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<Reply>): Observable<Reply> {
    const request = operationRequest(context);
    const list = request.routeOptions.config.route.operation.paged as string;
    const toPage = (reply: Reply): Reply => {
      // A download is never cut, and an operation that reads a page at a time has made the cut itself.
      if (!(list in reply.body)) return reply;
      const page = 'next' in reply.body ? (reply.body as Page) : cutPage(reply.body as Page, list, request.input);
      return new Reply(page, typeof page.next === 'number' ? { link: linkToNext(request.url, page) } : {});
    };
    return next.handle().pipe(map(toPage));
  }
}
