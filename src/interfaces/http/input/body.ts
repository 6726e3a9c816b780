import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import Decimal from 'decimal.js';
import { parse } from 'lossless-json';
import { badField, quoted, RatebookError } from '../../../../events/values/error';
import { didYouMean } from '../../../../events/values/suggest';
import { LIMITS } from '../limits';

const UTF8 = new TextDecoder();

export function unsupported(field: string, message: string): RatebookError {
  return new RatebookError('unsupported-type', message, { field });
}

export function unknownField(place: string, key: string, known: Iterable<string>): RatebookError {
  const name = key.slice(0, 100);
  return badField(name, `The ${place} has no field ${quoted(key)}.${didYouMean(name, known)}`);
}

/** Hands the body on piece by piece, and stops as soon as it is past `most` bytes. */
export function receive(request: IncomingMessage, most: number, take: (chunk: Buffer) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const { 'content-length': length, 'content-encoding': encoding = 'identity' } = request.headers;
    const tooLarge = (): RatebookError =>
      new RatebookError('too-large', `The body is larger than ${most / 1024 ** 2} MiB, which is the limit.`, {
        field: 'body',
      });
    if (encoding !== 'identity') throw unsupported('Content-Encoding', 'Send the body uncompressed.');
    if (Number(length) > most) throw tooLarge();
    const cutShort = (): void => reject(badField('body', 'The body was cut short.'));
    let size = 0;
    const onData = (chunk: Buffer): void => {
      try {
        if ((size += chunk.length) > most) throw tooLarge();
        take(chunk);
      } catch (error) {
        request.off('data', onData);
        reject(error instanceof Error ? error : new Error(String(error)));
      }
    };
    if (request.destroyed) cutShort();
    request.on('data', onData).on('end', resolve).on('error', cutShort);
  });
}

export async function readBytes(request: IncomingMessage, most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  await receive(request, most, (chunk) => chunks.push(chunk));
  const bytes = Buffer.concat(chunks);
  if (bytes.every((byte) => byte <= 0x20)) throw badField('body', 'The body is empty.');
  return bytes;
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= LIMITS.depth || Object.values(value).some((each) => isTooDeep(each, depth + 1));
}

/** Numbers come out as the text that was sent, so that no figure passes through a float. */
function parseJson(text: string): unknown {
  // The parser would take that key for the object's prototype, and so drop it.
  if (/"__proto__"\s*:/.test(text)) throw badField('__proto__', 'The body has no field "__proto__".');
  try {
    const value = parse(text, null, (number) =>
      /e[+-]?\d\d?$/i.test(number) ? new Decimal(number).toFixed() : number,
    );
    if (!isTooDeep(value)) return value;
  } catch (error) {
    if (!(error instanceof RangeError))
      throw badField('body', `The body is not valid JSON: ${(error as Error).message.slice(0, 200)}.`);
  }
  throw badField('body', `The body is nested more than ${LIMITS.depth} deep, which is the limit.`);
}

export async function readJson(request: IncomingMessage): Promise<object> {
  const type = request.headers['content-type'] ?? '';
  if (!/^application\/json\s*(;|$)/i.test(type)) {
    throw unsupported('Content-Type', `Content-Type is ${quoted(type)}, and must be application/json.`);
  }
  const bytes = await readBytes(request, LIMITS.bodyBytes);
  if (!isUtf8(bytes)) throw badField('body', 'The body is not UTF-8, which JSON must be.');
  const body = parseJson(UTF8.decode(bytes));
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw badField('body', 'The body must be one JSON object.');
}
