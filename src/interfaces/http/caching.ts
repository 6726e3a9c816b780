import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Ledger } from '../../platform/ledger/ledger';
import { LIMITS } from './limits';
import { type Headers, Reply } from './reply';
import type { OperationRequest } from './request';
import { findHolder, type Tokens } from './tokens';

function copyToKeep(response: FastifyReply, bytes: Buffer): Reply {
  const names = ['content-type', 'etag', 'link'].filter((name) => response.hasHeader(name));
  const headers = Object.fromEntries(names.map((name) => [name, response.getHeader(name)])) as Headers;
  // A small buffer would keep Node's whole shared allocation alive.
  return new Reply(Buffer.from(new Uint8Array(bytes).buffer), headers);
}

/**
 * Keeps a book's latest answers to GET until its head or the date moves, and answers 304 to a caller that holds one.
 * These are Fastify's hooks, since an interceptor alone costs twice as much as sending a kept answer.
 */
export function addCaching(fastify: FastifyInstance, { books, clock }: Ledger, tokens: Tokens = []): void {
  const answers = new LRUCache<string, Reply>({
    maxSize: LIMITS.keptBytes,
    maxEntrySize: LIMITS.keptBytes / 16,
    sizeCalculation: ({ body }, key) => (body as Buffer).length + 2 * key.length + 512,
  });
  const missed = new WeakMap<FastifyRequest, string>();

  /**
   * The key names the caller's token, so a kept answer goes only to a caller whom the guard has let through to it.
   * Should the head or the date move before the answer is ready, it is kept under a key that is never asked for again.
   */
  function cacheKey({ method, is404, params, routeOptions, url, headers }: OperationRequest): string | undefined {
    const { book } = params as { book?: string };
    if (method === 'POST' || is404 || book === undefined) return undefined;
    const head = routeOptions.config.route.operation.readsStore ? undefined : books.liveHead(book);
    const holder = JSON.stringify(findHolder(tokens, headers.authorization) ?? null);
    return head && `${holder} ${head.hash} ${clock.today()} ${url}`;
  }

  fastify.addHook('onRequest', (request, response, done) => {
    const key = cacheKey(request as OperationRequest);
    const kept = key === undefined ? undefined : answers.get(key);
    if (kept) return void response.headers(kept.headers).send(kept.body);
    if (key !== undefined) missed.set(request, key);
    done();
  });

  /** Keeps an answer to a GET, and gives what is to be sent of it. */
  function finish(request: FastifyRequest, response: FastifyReply, body: unknown): unknown {
    const { method, headers: asked } = request;
    if (method === 'POST' || response.hasHeader('cache-control')) return body;
    response.header('cache-control', asked.authorization === undefined ? 'no-cache' : 'private, no-cache');
    const [key, etag, held] = [missed.get(request), response.getHeader('etag'), asked['if-none-match']];
    if (key !== undefined && Buffer.isBuffer(body)) answers.set(key, copyToKeep(response, body));
    if (typeof etag !== 'string' || (held !== '*' && !held?.includes(etag))) return body;
    response.code(304);
    return method === 'HEAD' ? body : null;
  }

  fastify.addHook('onSend', (request, response, body, done) => done(null, finish(request, response, body)));
}
