import type { Socket } from 'node:net';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { RatebookError } from '../../../events/values/error';
import { LIMITS } from './limits';
import { originCheck, SECURITY_HEADERS } from './origins';
import { PROBLEM_TYPE, toProblem, sendProblem } from './problem';
import { Reply } from './reply';
import type { ServerSettings } from './settings';

const HEADER_BYTES = 16 * 1024;

function connectionRefusal(code: string | undefined): RatebookError {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    const limits = `${LIMITS.headersMs / 1000} seconds for its headers, and ${LIMITS.requestMs / 1000} for all of it`;
    return new RatebookError('timeout', `The request took too long to arrive. The limit is ${limits}.`);
  }
  if (code !== 'HPE_HEADER_OVERFLOW') return new RatebookError('bad-input', 'The request is not valid HTTP.');
  return new RatebookError('headers-too-large', `The URL and headers are over ${HEADER_BYTES / 1024} KiB, the limit.`);
}

/** For what Node refuses before any route sees it. */
function refuseConnection({ code }: NodeJS.ErrnoException, socket: Socket): void {
  const problem = toProblem(connectionRefusal(code));
  const body = JSON.stringify(problem);
  const head = `content-type: ${PROBLEM_TYPE}\r\ncontent-length: ${body.length}\r\nconnection: close`;
  if (socket.writable) socket.write(`HTTP/1.1 ${problem.status} ${problem.title}\r\n${head}\r\n\r\n${body}`);
  socket.destroy();
}

/** The refusal for a path that has a route, but none with this method. */
function wrongMethod({ server, method, url }: FastifyRequest, reply: FastifyReply): RatebookError | undefined {
  const allowed = ['GET', 'HEAD', 'POST']
    .filter((each) => server.findRoute({ method: each, url }) as unknown)
    .join(', ');
  if (allowed === '') return undefined;
  reply.header('allow', allowed);
  return new RatebookError('wrong-method', `This route takes ${allowed}, and not ${method}.`);
}

/** It sends a `Reply` as NestJS sends a `StreamableFile`. An interceptor for that would slow every route. */
class ReplyAdapter extends FastifyAdapter {
  override reply(response: FastifyReply, given: unknown, status?: number): ReturnType<FastifyAdapter['reply']> {
    if (!(given instanceof Reply)) return super.reply(response, given, status);
    const reply = response.request.method === 'POST' ? given : given.tagged();
    return super.reply(response.headers(reply.headers), reply.body, reply.status);
  }
}

/** Fastify with what holds for every route: the limits, the origin check and the headers. */
export function createAdapter(settings: ServerSettings): FastifyAdapter {
  const adapter = new ReplyAdapter({
    skipMiddie: true,
    http: { headersTimeout: LIMITS.headersMs, connectionsCheckingInterval: 500, maxHeaderSize: HEADER_BYTES },
    requestTimeout: LIMITS.requestMs,
    // Drops a caller that has stopped reading. Nothing else is silent for longer than a rebill.
    connectionTimeout: LIMITS.rebillMs + 10_000,
    return503OnClosing: false,
    routerOptions: { maxParamLength: HEADER_BYTES },
    clientErrorHandler: refuseConnection,
    frameworkErrors: (error: Error, _: unknown, reply: unknown) =>
      sendProblem((reply as FastifyReply).headers(SECURITY_HEADERS), toProblem(error)),
  });
  const fastify = adapter.getInstance();
  // Each route reads its own body, once its token and query have passed.
  fastify.addHttpMethod('POST', { hasBody: false, overrideExisting: true });
  const objectionTo = originCheck(settings);
  fastify.addHook('onRequest', (request, reply, done) => {
    request.body = request.raw;
    reply.headers(SECURITY_HEADERS);
    const objection = objectionTo(request.raw) ?? (request.is404 ? wrongMethod(request, reply) : undefined);
    if (objection) sendProblem(reply, toProblem(objection));
    else done();
  });
  return adapter;
}
