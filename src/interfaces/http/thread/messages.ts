import type { MessagePort } from 'node:worker_threads';
import { RatebookError, StoreError } from '../../../../events/values/error';
import type { ErrorCode } from '../../../../events/values/error-code';
import type { Wording } from '../../../../events/values/wording';
import { PositionConflict } from '../../../platform/event-log/event-log';
import type { BooksService } from '../../../platform/ledger/books.service';
import type { Job } from '../perform';
import type { Refusal } from '../problem';
import type { Headers } from '../reply';

export interface Task extends Omit<Job, 'route'> {
  /** The route's method and path. */
  readonly route: string;
  /** Of the book's head, as the first thread has it. */
  readonly hash: string | undefined;
  /** Takes each `Piece`, and answers when there is room for the next. It closes when the caller leaves. */
  readonly port: MessagePort;
}

export interface Piece {
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** A body that is text is JSON. There is none if it went out in pieces. */
export type Outcome =
  | { readonly headers: Headers; readonly status?: number; readonly body?: string | Uint8Array }
  | Pick<Refusal, 'problem' | 'cause'>;

/** An error loses its class on the way to another thread. */
export type Failure =
  | { readonly type: 'conflict' | 'fault'; readonly message: string }
  | {
      readonly type: 'store' | 'refusal';
      readonly code: ErrorCode;
      readonly wording: Wording;
      readonly field?: string;
    };

export function toFailure(error: unknown): Failure {
  if (!(error instanceof RatebookError))
    return { type: error instanceof PositionConflict ? 'conflict' : 'fault', message: (error as Error).message };
  const { code, wording, field } = error;
  return { type: error instanceof StoreError ? 'store' : 'refusal', code, wording, field };
}

export function toError(failure: Failure): Error {
  if ('code' in failure)
    return new (failure.type === 'store' ? StoreError : RatebookError)(failure.code, failure.wording, failure);
  const { type, message } = failure;
  return type === 'fault' ? new Error(message) : Object.assign(new PositionConflict('', 0), { message });
}

/** Catches up with a head that the other thread has. If the store fails, the book stays as it was last seen. */
export async function keepUp(books: BooksService, book: string, hash: string | undefined): Promise<void> {
  if (books.liveHead(book)?.hash !== hash) await books.current(book).catch(() => undefined);
}
