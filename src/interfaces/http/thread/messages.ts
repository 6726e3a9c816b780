import type { MessagePort } from 'node:worker_threads';
import { BrokenChain } from '../../../../events/log/commit';
import { RatebookError, StoreError } from '../../../../events/values/error';
import { PositionConflict } from '../../../platform/event-log/event-log';
import type { Job } from '../perform';
import type { Headers } from '../reply';

export interface Task extends Omit<Job, 'route'> {
  /** The route's method and path. */
  readonly route: string;
  /** The hash of the book's head, as the first thread has it. */
  readonly hash: string | undefined;
  /** Takes each `Piece`, and answers when there is room for the next. It closes when the caller leaves. */
  readonly port: MessagePort;
}

export interface Piece {
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** A body that is text is JSON. There is none if it went out in pieces. */
export type TaskResult =
  { readonly headers: Headers; readonly status?: number; readonly body?: string | Uint8Array } | Failure;

/** The classes of error that callers tell apart, each before the one that it extends. */
const KNOWN_ERRORS = [BrokenChain, StoreError, RatebookError, PositionConflict];

/** An error loses its class and its own keys on the way to another thread, so they are sent as plain data. */
export interface Failure {
  readonly errorClass: number;
  readonly keys: object;
}

export function toFailure(error: unknown): Failure {
  const errorClass = KNOWN_ERRORS.findIndex((known) => error instanceof known);
  const { message = String(error), stack } = Object(error) as Partial<Error>;
  return { errorClass, keys: { ...(errorClass >= 0 && (error as object)), message, stack } };
}

export function toError({ errorClass, keys }: Failure): Error {
  return Object.assign(Object.create((KNOWN_ERRORS[errorClass] ?? Error).prototype) as Error, keys);
}
