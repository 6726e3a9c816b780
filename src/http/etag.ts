import { hash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';

/**
 * Tags each answer to a GET, and gives 304 for one that the caller has. An answer states its position and its date, so
 * its hash follows both, and also tells apart two ledgers or releases that are served at one address in turn.
 */
export function tagAnswer(request: FastifyRequest, reply: FastifyReply, payload: unknown): unknown {
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  if (!isRead || reply.statusCode !== 200 || reply.getHeader('cache-control') === 'no-store') return payload;
  if (typeof payload !== 'string' && !Buffer.isBuffer(payload)) return payload;
  const bytes = typeof payload === 'string' ? Buffer.from(payload) : payload;
  const tag = `"${hash('sha256', bytes, 'base64url').slice(0, 22)}"`;
  reply.header('etag', tag);
  if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-cache');
  const held = request.headers['if-none-match'];
  if (held !== '*' && !held?.includes(tag)) return bytes;
  reply.code(304);
  return request.method === 'HEAD' ? bytes : null;
}
