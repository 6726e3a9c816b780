import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import Decimal from 'decimal.js';
import { parse } from 'lossless-json';
import { badField, quoted, RatebookError } from '../../../../events/values/error';
import { GivenFile } from '../../../platform/given-file';
import { LIMITS } from '../limits';

function unsupported(field: string, message: string): RatebookError {
  return new RatebookError('unsupported-type', message, { field });
}

export function isForm({ headers }: IncomingMessage): boolean {
  return /^multipart\//i.test(headers['content-type'] ?? '');
}

/** Hands the body on piece by piece, and stops as soon as it is past `most` bytes. */
export function receive(request: IncomingMessage, most: number, take: (chunk: Buffer) => void): Promise<void> {
  if (!isForm(request)) return receiveAny(request, most, take);
  return Promise.reject(unsupported('Content-Type', 'Send the file itself as the body, not inside a form.'));
}

function receiveAny(request: IncomingMessage, most: number, take: (chunk: Buffer) => void): Promise<void> {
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

/** The parts of a form, each with its field. One that has no file name is called by its field. */
export async function readForm(request: IncomingMessage): Promise<[field: string, file: GivenFile][]> {
  const chunks: Buffer[] = [];
  await receiveAny(request, LIMITS.formBytes, (chunk) => chunks.push(chunk));
  const headers = { 'content-type': request.headers['content-type'] ?? '' };
  // `formData` is deprecated on servers because a body may be of any size, but this body's size is limited.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const form = await new Response(Buffer.concat(chunks), { headers }).formData().catch(() => {
    throw unsupported('Content-Type', 'The body cannot be read as multipart/form-data.');
  });
  const parts = [...form];
  if (parts.length > LIMITS.formFiles) throw badField('body', `A form may have at most ${LIMITS.formFiles} files.`);
  return Promise.all(
    parts.map(async ([field, part]): Promise<[string, GivenFile]> => {
      if (typeof part === 'string') return [field, new GivenFile(Buffer.from(part), field)];
      return [field, new GivenFile(Buffer.from(await part.arrayBuffer()), part.name || field)];
    }),
  );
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
  const body = parseJson(new TextDecoder().decode(bytes));
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw badField('body', 'The body must be one JSON object.');
}
