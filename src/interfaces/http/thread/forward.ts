import { type IncomingMessage, request as httpRequest } from 'node:http';
import { pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { isWorthKeeping } from '../caching';
import { routeOf } from '../route';
import type { SlowThread } from './slow-thread';

/** A bill may bring years of temperatures. */
const QUICK_BYTES = 32 * 1024;

function isSmall({ headers }: IncomingMessage): boolean {
  return !headers['transfer-encoding'] && Number(headers['content-length'] ?? 0) <= QUICK_BYTES;
}

function ask(thread: SlowThread, { request: { raw, params }, raw: caller }: FastifyReply): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const { expect, ...headers } = raw.headers;
    const asking = httpRequest({
      method: raw.method,
      path: raw.url,
      headers: { ...headers, connection: 'close' },
      createConnection: () => thread.connect((params as { book?: string }).book),
    });
    // A refusal may come before the whole body has, and the caller may read nothing until it has sent the rest.
    const dropRest = (): void => void raw.unpipe(asking).resume();
    asking.on('response', resolve).on('error', reject).on('close', dropRest).flushHeaders();
    caller.once('close', () => asking.destroy());
    raw.pipe(asking);
  });
}

async function forward(thread: SlowThread, reply: FastifyReply): Promise<void> {
  const answer = await ask(thread, reply);
  const { connection, 'transfer-encoding': encoding, ...headers } = answer.headers;
  const status = answer.statusCode as number;
  if (reply.request.method === 'GET' && isWorthKeeping(Number(headers['content-length']))) {
    const bytes = await buffer(answer);
    return void reply.code(status).headers(headers).send(bytes);
  }
  reply.hijack().raw.writeHead(status, headers).flushHeaders();
  pipeline(answer, reply.raw, () => undefined);
}

/** Passes a request on whole, and its reply back, each at the pace at which it is read. */
export function addForwarding(fastify: FastifyInstance, thread: SlowThread): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    const route = routeOf(request);
    if (!route || (route.isQuick && isSmall(request.raw))) {
      done();
      return;
    }
    forward(thread, reply).catch((error: unknown) => {
      if (!reply.raw.destroyed) done(error as Error);
    });
  });
}
