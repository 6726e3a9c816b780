import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Ledger } from '../../platform/ledger/ledger';
import { LIMITS } from './limits';
import { type Route, routeOf } from './route';

interface Kept {
  readonly bytes: Buffer;
  readonly headers: Readonly<Record<string, unknown>>;
}

const isRead = ({ method }: FastifyRequest): boolean => method === 'GET' || method === 'HEAD';

export const isWorthKeeping = (bytes: number): boolean => bytes < LIMITS.keptBytes / 16;

/** A small buffer holds on to the whole pool that it was cut from. */
const weightOf = ({ bytes }: Kept, key: string): number => bytes.buffer.byteLength + 2 * key.length + 512;

/**
 * An answer states its position and its date, so its hash follows both. It also tells apart two ledgers or releases
 * that are served at one address in turn.
 */
function tag(reply: FastifyReply, bytes: Buffer): void {
  reply.header('etag', `"${hash('sha256', bytes, 'base64url').slice(0, 22)}"`);
  if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-cache');
}

function keptOf(reply: FastifyReply, bytes: Buffer): Kept {
  const names = ['content-type', 'etag', 'cache-control', 'link'].filter((name) => reply.hasHeader(name));
  return { bytes, headers: Object.fromEntries(names.map((name) => [name, reply.getHeader(name)])) };
}

/** About as many as there is room for answers. */
const URLS_NOTED = 4096;

/** Tells whether a URL was asked for lately. Now and then it mistakes one for another, which does no harm. */
function repeatCheck(): (url: string) => boolean {
  const noted = new Set<number>();
  return (url) => {
    const mark = crc32(url) >> 2;
    if (noted.has(mark)) return true;
    if (noted.size === URLS_NOTED) noted.clear();
    noted.add(mark);
    return false;
  };
}

/** Gives each answer to a GET an ETag. With a ledger, it keeps a book's latest answers until its head or the date moves. */
export function addCaching(fastify: FastifyInstance, ledger?: Ledger): void {
  const answers = new LRUCache<string, Kept>({ maxSize: LIMITS.keptBytes, sizeCalculation: weightOf });
  const keys = new WeakMap<FastifyRequest, string>();
  const isRepeat = repeatCheck();

  function keyOf(request: FastifyRequest): string | undefined {
    const { book } = request.params as { book?: string };
    if (!ledger || book === undefined || !isRead(request)) return undefined;
    const { operation, isQuick } = routeOf(request) as Route;
    // Keeping a quick answer adds a quarter to its cost, so it is kept only once it is asked for again.
    if (operation.readsStore || (isQuick && !isRepeat(request.url))) return undefined;
    const head = ledger.books.liveHead(book);
    // Should either move before the answer is ready, it is kept under a key that is never asked for again.
    return head && `${head.hash} ${ledger.clock.today()} ${request.url}`;
  }

  fastify.addHook('onRequest', (request, reply, done) => {
    const key = keyOf(request);
    if (key !== undefined) {
      const kept = answers.get(key);
      if (kept) return void reply.headers(kept.headers as Record<string, string>).send(kept.bytes);
      keys.set(request, key);
    }
    done();
  });

  function finish(request: FastifyRequest, reply: FastifyReply, bytes: Buffer): Buffer | null {
    if (!reply.hasHeader('etag')) tag(reply, bytes);
    const key = keys.get(request);
    if (key !== undefined && isWorthKeeping(bytes.length)) answers.set(key, keptOf(reply, bytes));
    const held = request.headers['if-none-match'];
    if (held !== '*' && !held?.includes(String(reply.getHeader('etag')))) return bytes;
    reply.code(304);
    return request.method === 'HEAD' ? bytes : null;
  }

  fastify.addHook('onSend', (request, reply, payload, done) => {
    const isAnswer = isRead(request) && reply.statusCode === 200 && reply.getHeader('cache-control') !== 'no-store';
    const bytes = isAnswer && typeof payload === 'string' ? Buffer.from(payload) : payload;
    done(null, isAnswer && Buffer.isBuffer(bytes) ? finish(request, reply, bytes) : payload);
  });
}
