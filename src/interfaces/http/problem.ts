import { STATUS_CODES } from 'node:http';
import { HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { BrokenChain } from '../../../events/log/commit';
import { type Fault, RatebookError, StoreError } from '../../../events/values/error';
import type { ErrorCode } from '../../../events/values/error-code';
import { hasData, libraryNames, worded, type Wording } from '../../../events/values/wording';
import { diskFull } from '../../platform/disk-full';

export const PROBLEM_TYPE = 'application/problem+json';

/** RFC 9457, with the `code`, `field` and `faults` of the command line's error. */
export interface ProblemDocument {
  readonly type: 'about:blank';
  readonly title: string;
  readonly status: number;
  /** For people. */
  readonly detail: string;
  /** For programs. */
  readonly code: string;
  /** The parameter, key or header that is wrong. */
  readonly field?: string;
  /** Each thing that is wrong with a file. */
  readonly faults?: readonly Fault[];
  /** Only where `detail` names an input: its parts, for a client that calls the inputs by names of its own. */
  readonly wording?: Wording;
}

/** Any other code is 422: the request is well formed, and the ledger has no answer to it or refuses it. */
const STATUS_OF_CODE: Partial<Record<ErrorCode, number>> = {
  'bad-input': 400,
  unauthorized: 401,
  'read-only': 403,
  'foreign-host': 403,
  'foreign-origin': 403,
  'no-book': 404,
  'no-route': 404,
  'unknown-filing': 404,
  'unknown-document': 404,
  'wrong-method': 405,
  timeout: 408,
  'invalid-decision': 409,
  'undoes-correction': 409,
  'stale-version': 412,
  'too-large': 413,
  'unsupported-type': 415,
  busy: 429,
  'headers-too-large': 431,
  internal: 500,
};

const CODE_OF_STATUS: Readonly<Record<number, ErrorCode>> = {
  404: 'no-route',
  413: 'too-large',
  415: 'unsupported-type',
};

/** What the framework refuses by itself, such as a path that is not there or not well formed. */
function frameworkRefusal(error: unknown): RatebookError | undefined {
  if (!(error instanceof Error)) return undefined;
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === undefined || status >= 500) return undefined;
  const hint = status === 404 ? '. /openapi.json lists the routes.' : '';
  return new RatebookError(CODE_OF_STATUS[status] ?? 'bad-input', error.message.slice(0, 200) + hint);
}

export function toProblem(error: unknown, names = libraryNames): ProblemDocument {
  const known =
    (error instanceof RatebookError ? error : frameworkRefusal(error)) ??
    new RatebookError('internal', "An internal fault, which is worth reporting. The server's log has its cause.");
  const { code, wording } = known;
  const field = known.field === undefined ? undefined : names({ field: known.field });
  const faults = known.faultsIn(names);
  const status = known instanceof StoreError ? 503 : (STATUS_OF_CODE[code] ?? 422);
  // A store's message names its file or its host, which callers must not learn.
  const isPrivate = known instanceof StoreError && !(known instanceof BrokenChain);
  const inGeneral =
    code === 'store-full'
      ? diskFull('on the server')
      : `The ledger cannot be used (${code}). The server's log says why.`;
  const detail = isPrivate ? inGeneral : worded(wording, names);
  const title = STATUS_CODES[status] ?? 'Error';
  const namesInput = !isPrivate && hasData(wording);
  const more = { ...(faults.length > 0 && { faults }), ...(namesInput && { wording }) };
  return { type: 'about:blank', title, status, detail, code, field, ...more };
}

export function sendProblem(reply: FastifyReply, problem: ProblemDocument): void {
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if (problem.status === 429 || problem.status === 503) reply.header('retry-after', '2');
  void reply.code(problem.status).type(PROBLEM_TYPE).header('cache-control', 'no-store').send(JSON.stringify(problem));
}
