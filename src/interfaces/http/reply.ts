import { hash } from 'node:crypto';
import { Readable } from 'node:stream';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { map, type Observable } from 'rxjs';

export type Headers = Readonly<Record<string, string>>;

/** A response with its own headers or status. A controller that needs neither returns plain JSON. */
export class Reply {
  constructor(
    /** Bytes, a stream of them, or else an answer to send as JSON. */
    readonly body: object,
    readonly headers: Headers = {},
    readonly status = 200,
  ) {}

  /**
   * The reply as bytes, with an ETag. An answer states its position and its date, so its hash follows both. A filing's
   * ETag starts with its version, which a correction's If-Match then names.
   */
  tagged(): Reply {
    const { body, headers, status } = this;
    if (body instanceof Readable || 'etag' in headers) return this;
    const bytes = Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body));
    const version = 'version' in body && typeof body.version === 'string' ? `${body.version}-` : '';
    const etag = `"${version}${hash('sha256', bytes, 'base64url').slice(0, 22)}"`;
    return new Reply(bytes, { 'content-type': 'application/json; charset=utf-8', ...headers, etag }, status);
  }
}

/** Sets a reply's status and headers, and answers 304 to a caller that already holds it. */
@Injectable()
export class ReplyInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<object>): Observable<unknown> {
    const response = context.switchToHttp().getResponse<FastifyReply>();
    const { method, headers: asked } = response.request;
    const send = (given: object): unknown => {
      if (!(given instanceof Reply)) return given;
      const { body, headers, status } = method === 'POST' ? given : given.tagged();
      const caching = asked.authorization === undefined ? 'no-cache' : 'private, no-cache';
      response.code(status).headers(method === 'POST' ? headers : { 'cache-control': caching, ...headers });
      const held = asked['if-none-match'];
      if (headers.etag === undefined || (held !== '*' && !held?.includes(headers.etag))) return body;
      response.code(304);
      return method === 'HEAD' ? body : undefined;
    };
    return next.handle().pipe(map(send));
  }
}
