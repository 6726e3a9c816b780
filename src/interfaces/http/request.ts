import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Route } from './route';

interface User {
  /** The name of the caller's token. */
  readonly by: string | undefined;
  readonly approvedOnly: boolean;
}

/** A request to an operation. The guard sets its `user`, and the pipe its checked `input`. */
export type OperationRequest = FastifyRequest & {
  readonly routeOptions: { readonly config: { readonly route: Route } };
  user: User;
  input: Record<string, unknown>;
};

export function operationRequest(context: ExecutionContext): OperationRequest {
  return context.switchToHttp().getRequest();
}

/** The request, for a pipe to read its input from. */
export const Input = createParamDecorator((_, context) => operationRequest(context));

/** Makes a signal that is aborted once the reply has been sent, or the caller has left. A quick route needs none. */
export const Closed = createParamDecorator((_, context) => (): AbortSignal => {
  const { raw } = context.switchToHttp().getResponse<FastifyReply>();
  const closing = new AbortController();
  if (raw.destroyed) closing.abort();
  raw.once('close', () => closing.abort());
  return closing.signal;
});
