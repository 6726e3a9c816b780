import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { BrokenChain } from '../../../../events/log/commit';
import { RatebookError, StoreError } from '../../../../events/values/error';
import { PositionConflict } from '../../../platform/event-log/event-log';
import { outputClosed } from '../../../platform/output';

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

/** What another thread has sent. A failure is thrown as the error that it was. */
export function unlessFailed<T extends object>(sent: T | Failure): T {
  if (!('errorClass' in sent)) return sent;
  throw Object.assign(Object.create((KNOWN_ERRORS[sent.errorClass] ?? Error).prototype) as Error, sent.keys);
}

/** Sends the next value whenever `pull` asks for one at the port's other end, so a slow reader holds the writer back. */
export function offer(port: MessagePort, values: AsyncIterator<unknown>): void {
  const send = (next: object): void => port.postMessage(next);
  port.on('message', () => void values.next().then(send, (error: unknown) => send(toFailure(error))));
  port.on('close', () => void values.return?.().catch(() => undefined));
}

/** The values that another thread offers. It throws if the port closes before their end. */
export async function* pull<T>(port: MessagePort, signal?: AbortSignal): AsyncGenerator<T, void> {
  try {
    port.postMessage('next');
    for await (const [sent] of on(port, 'message', { signal, close: ['close'] })) {
      const next = unlessFailed(sent as IteratorResult<T> | Failure);
      if (next.done) return;
      yield next.value;
      port.postMessage('next');
    }
    throw outputClosed();
  } finally {
    port.close();
  }
}
