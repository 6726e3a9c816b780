import { hash } from 'node:crypto';
import { addAbortListener, once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { outputClosed } from '../../platform/output';

export type Headers = Readonly<Record<string, string>>;

/** A response with its own headers or status. A controller that needs neither returns plain JSON. */
export class Reply {
  constructor(
    /** Bytes, a stream of them, or else an answer to send as JSON. */
    readonly body: object,
    readonly headers: Headers = {},
    readonly status = 200,
  ) {}

  /**
   * The reply as bytes, with an ETag. An answer states its position and its date, so its hash follows both. A filing's
   * ETag starts with its version, which a correction's If-Match then names.
   */
  tagged(): Reply {
    const { body, headers, status } = this;
    if (body instanceof Readable || 'etag' in headers) return this;
    const bytes = Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body));
    const version = 'version' in body && typeof body.version === 'string' ? `${body.version}-` : '';
    const etag = `"${version}${hash('sha256', bytes, 'base64url').slice(0, 22)}"`;
    return new Reply(bytes, { 'content-type': 'application/json; charset=utf-8', ...headers, etag }, status);
  }
}

/**
 * A reply whose body `produce` writes. Until the first bytes, a refusal can still be a problem document. After them,
 * only a broken transfer can tell the caller that they are not all.
 */
export async function streamed(
  headers: Headers,
  closed: AbortSignal | undefined,
  produce: (out: PassThrough) => Promise<unknown>,
): Promise<Reply> {
  const body = new PassThrough({ highWaterMark: 1 }).on('error', () => undefined);
  if (closed) addAbortListener(closed, () => body.destroy(outputClosed()));
  produce(body).then(
    () => body.end(),
    (error: unknown) => body.destroy(error as Error),
  );
  await once(body, 'readable');
  return new Reply(body, headers);
}
