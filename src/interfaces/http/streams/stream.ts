import { Writable } from 'node:stream';
import { RatebookError } from '../../../../events/values/error';
import type { InputClass, JsonSchema } from '../../../../events/values/forms/form';
import type { Names } from '../../../../events/values/wording';
import type { GivenFile } from '../../../platform/given-file';
import type { Ledger } from '../../../platform/ledger/ledger';
import type { Checked } from '../../../platform/operations/operation';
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
  /** Gives a whole reply, or writes one to `out`. */
  send(query: Checked<Query> & Upload, out: Output, ledger: Ledger, names: Names): Promise<Reply | undefined>;
}

interface Upload {
  readonly file?: GivenFile;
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

/** The body of a reply that is written in pieces. The headers are sent with the first bytes. */
export class Output {
  readonly headers: Record<string, string> = {};
  hasBegun = false;
  isClosed = false;
  private closing: AbortController | undefined;

  constructor(private readonly deliver: (bytes: Uint8Array, done: () => void) => void) {}

  /** Aborted when the caller has left. Most requests never ask, and a signal is slow to make. */
  get closed(): AbortSignal {
    this.closing ??= new AbortController();
    if (this.isClosed) this.closing.abort();
    return this.closing.signal;
  }

  close(): void {
    this.isClosed = true;
    this.closing?.abort();
  }

  /** Waits until the caller has room for more, or has left. */
  async write(content: Uint8Array | string): Promise<void> {
    if (this.isClosed) return;
    this.hasBegun = true;
    await new Promise<void>((resolve) => {
      const done = (): void => {
        this.closed.removeEventListener('abort', done);
        resolve();
      };
      this.closed.addEventListener('abort', done);
      this.deliver(typeof content === 'string' ? Buffer.from(content) : content, done);
    });
  }
}

/** For an operation's `out`. It is destroyed when the caller leaves. With `discard`, what it takes goes nowhere. */
export function toWritable(out: Output, discard = false): Writable {
  const write = (chunk: Buffer, _: unknown, done: () => void): void =>
    discard ? done() : void out.write(chunk).then(done);
  return new Writable({ write, signal: out.closed }).on('error', () => undefined);
}

/** Ends the work on a usage file, by closing its output, once it has taken too long. */
export async function withinTime<T>(output: Writable, command: string, work: () => Promise<T>): Promise<T> {
  const limit = AbortSignal.timeout(LIMITS.rebillMs);
  limit.addEventListener('abort', () => output.destroy());
  try {
    return await work();
  } catch (error) {
    if (!limit.aborted) throw error;
    const message = `The file took over ${LIMITS.rebillMs / 1000} seconds, which is the limit. Split it, or use ratebook ${command}.`;
    throw new RatebookError('too-large', message, { field: 'body' });
  }
}
