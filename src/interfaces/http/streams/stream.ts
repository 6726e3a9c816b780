import { Writable } from 'node:stream';
import { RatebookError } from '../../../../events/values/error';
import type { InputClass, JsonSchema } from '../../../../events/values/forms/form';
import type { Names } from '../../../../events/values/wording';
import type { GivenFile } from '../../../platform/given-file';
import type { Ledger } from '../../../platform/ledger/ledger';
import type { Checked } from '../../../platform/operations/operation';
import { cancellable } from '../../../platform/pace';
import type { TableFormat } from '../../../tables/encoder';
import { LIMITS } from '../limits';
import type { Reply } from '../reply';

/** A route that is written by hand, since its answer is a file or never ends. */
export interface StreamRoute<Query extends object = object> {
  readonly query: InputClass<Query>;
  /** Only so many of a kind run at once. An `upload` has the request's body as its `file`. */
  readonly kind?: 'upload' | 'feed';
  /** For OpenAPI: what a 200 is, and its schema in each media type. `answer` is the schema of the operation's own. */
  readonly description: string;
  readonly gives: (answer: JsonSchema) => Readonly<Record<string, JsonSchema>>;
  /** `closed` is aborted when the caller has left. */
  send(query: Checked<Query> & { file?: GivenFile }, ledger: Ledger, names: Names, closed: AbortSignal): Promise<Reply>;
}

export const MEDIA_TYPES: Readonly<Record<TableFormat, string>> = {
  csv: 'text/csv',
  jsonl: 'application/x-ndjson',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export const TEXT = { type: 'string' };
export const BYTES = { type: 'string', format: 'binary' };

/** A file's name may be anyone's text, so it goes into the header only percent-encoded. */
export function disposition(how: 'inline' | 'attachment', name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `${how}; filename*=UTF-8''${encoded}`;
}

export function withCharset(type: string): string {
  return /zip|sheet/.test(type) ? type : `${type}; charset=utf-8`;
}

/**
 * Ends the work on a usage file once it has taken too long, or its caller has left. What it writes goes on to `out`,
 * which stays open, or else nowhere.
 */
export async function withinTime<T>(
  command: string,
  closed: AbortSignal,
  out: Writable | undefined,
  work: (output: Writable) => Promise<T>,
): Promise<T> {
  const limit = AbortSignal.timeout(LIMITS.rebillMs);
  const signal = AbortSignal.any([closed, limit]);
  const output = new Writable({ signal, write: (bytes, _, done) => (out ? void out.write(bytes, done) : done()) });
  try {
    return await cancellable(signal, () => work(output.on('error', () => undefined)));
  } catch (error) {
    if (!limit.aborted) throw error;
    const message = `The file took over ${LIMITS.rebillMs / 1000} seconds, which is the limit. Split it, or use ratebook ${command}.`;
    throw new RatebookError('too-large', message, { field: 'body' });
  }
}
