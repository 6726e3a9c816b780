import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { map, type Observable, of } from 'rxjs';
import { Ledger } from '../../platform/ledger/ledger';
import { LIMITS } from './limits';
import { Reply } from './reply';
import { type OperationRequest, operationRequest } from './request';

/** Keeps a book's latest answers to GET, until its head or the date moves. */
@Injectable()
export class CacheInterceptor implements NestInterceptor {
  private readonly kept = new LRUCache<string, Reply>({
    maxSize: LIMITS.keptBytes,
    maxEntrySize: LIMITS.keptBytes / 16,
    sizeCalculation: ({ body }, key) => (body as Buffer).length + 2 * key.length + 512,
  });

  constructor(private readonly ledger: Ledger) {}

  intercept(context: ExecutionContext, next: CallHandler<Reply>): Observable<Reply> {
    const key = this.cacheKey(operationRequest(context));
    if (key === undefined) return next.handle();
    const kept = this.kept.get(key);
    if (kept) return of(kept);
    const keep = (reply: Reply): Reply => {
      const { body, headers, status } = reply;
      // A small buffer would keep Node's whole shared allocation alive, so a copy is kept.
      if (Buffer.isBuffer(body))
        this.kept.set(key, new Reply(Buffer.from(new Uint8Array(body).buffer), headers, status));
      return reply;
    };
    return next.handle().pipe(map((reply) => keep(reply.tagged())));
  }

  /** Should the head or the date move before the answer is ready, it is kept under a key that is never asked for again. */
  private cacheKey({ params, routeOptions, url, user }: OperationRequest): string | undefined {
    const { book } = params as { book?: string };
    if (book === undefined || routeOptions.config.route.operation.readsStore) return undefined;
    const head = this.ledger.books.liveHead(book);
    return head && [head.hash, this.ledger.clock.today(), user.approvedOnly, url].join(' ');
  }
}
