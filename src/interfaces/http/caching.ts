import { hash } from 'node:crypto';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Ledger } from '../../platform/ledger/ledger';
import type { Operation } from '../../platform/operations/operation';
import { LIMITS } from './limits';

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

/** Gives each answer to a GET an ETag. With a ledger, it keeps a book's latest answers until its head or the date moves. */
export function addCaching(fastify: FastifyInstance, ledger?: Ledger): void {
  const answers = new LRUCache<string, Kept>({ maxSize: LIMITS.keptBytes, sizeCalculation: weightOf });
  const keys = new WeakMap<FastifyRequest, string>();

  fastify.addHook('onRequest', (request, reply, done) => {
    const { book } = request.params as { book?: string };
    const isKept =
      book !== undefined &&
      isRead(request) &&
      !(request.routeOptions.config as Pick<Operation, 'readsStore'>).readsStore;
    const head = isKept ? ledger?.books.liveHead(book) : undefined;
    if (head) {
      // Should either move before the answer is ready, it is kept under a key that is never asked for again.
      const key = `${head.hash} ${ledger?.clock.today()} ${request.url}`;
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
