import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { Reply } from './reply';
import { operationRequest } from './request';

function linkToNext(url: string, next: string): string {
  const query = new URLSearchParams(url.replace(/^[^?]*/, ''));
  for (const [name, value] of new URLSearchParams(next)) query.set(name, value);
  return `<${url.replace(/\?.*/s, '').replace(/[<>"]/g, encodeURIComponent)}?${query.toString()}>; rel="next"`;
}

/** Links a page to the next one. `OpenLists` has cut the page, and has said how the next one's query differs. */
@Injectable()
export class PagingInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, handler: CallHandler<Reply>): Observable<Reply> {
    const { url } = operationRequest(context);
    const addLink = ({ body, headers: { next, ...headers }, status }: Reply): Reply =>
      new Reply(body, next === undefined ? headers : { ...headers, link: linkToNext(url, next) }, status);
    return handler.handle().pipe(map(addLink));
  }
}
