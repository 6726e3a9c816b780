import { isAscii } from 'node:buffer';
import { fstatSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { accessError, fileFault } from '../platform/file-error';
import type { ByteSource } from '../platform/given-file';
import { putBack } from './put-back';

export type Chunks = AsyncGenerator<Buffer, void>;

export interface Input {
  /** What messages call the file. */
  readonly name: string;
  readonly kind: 'text' | 'markup' | 'workbook';
  /** The start of `chunks`, to judge the file by. */
  readonly head: Buffer;
  /** UTF-8 for text and markup. A chunk may be overwritten once the next one is asked for. */
  readonly chunks: Chunks;
  readonly bytesRead: () => number;
}

const CHUNK_BYTES = 256 * 1024;
const HEAD_BYTES = 64 * 1024;

/** UTF-16, and what is no text at all, may pass for ASCII but for these. */
const CONTROL = /[\x00-\x08\x0e-\x1f]/;

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'a PDF'],
  [/^\xd0\xcf\x11\xe0/, 'an old .xls workbook, or one with a password'],
  [/^.\x8b/s, 'compressed with gzip'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture'],
];

/** Tells a file's format and encoding from its content, never from its name. */
export async function openInput(
  source: ByteSource,
  name = typeof source === 'string' ? source : 'input',
): Promise<Input> {
  let count = 0;
  const bytesRead = (): number => count;
  const raw = await peek(readChunks(source, (length) => (count += length)));
  const start = raw.head.toString('latin1', 0, 8);
  if (start.startsWith('PK\x03\x04')) return { name, kind: 'workbook', ...raw, bytesRead };
  const other = OTHER_FORMATS.find(([mark]) => mark.test(start));
  if (other) {
    await raw.chunks.return();
    throw fileFault('unknown-format', name, undefined, `the file is ${other[1]}. Give it as CSV or xlsx.`);
  }
  const text = await peek(asUtf8(raw.chunks, name));
  const isMarkup = /^\s*<(\?xml|!|(\w+:)?(feed|entry|html|table)\b)/i.test(text.head.toString('latin1', 0, 1024));
  return { name, kind: isMarkup ? 'markup' : 'text', ...text, bytesRead };
}

/** The scanner reads UTF-8 without making strings. ASCII is that already, so decoding starts where the ASCII ends. */
async function* asUtf8(chunks: Chunks, name: string): Chunks {
  for await (const chunk of chunks) {
    if (isAscii(chunk) && !CONTROL.test(chunk.toString('latin1', 0, 1024))) yield chunk;
    else yield* (await import('./decode-text')).decodeChunks(chunk, await putBack([chunk], chunks), name);
  }
}

async function* readChunks(source: ByteSource, onRead: (length: number) => void): Chunks {
  for await (const part of readParts(source)) {
    const bytes =
      typeof part === 'string' ? Buffer.from(part) : Buffer.from(part.buffer, part.byteOffset, part.byteLength);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const chunk = bytes.subarray(at, at + CHUNK_BYTES);
      onRead(chunk.length);
      yield chunk;
    }
  }
}

function readParts(source: ByteSource): AsyncIterable<Uint8Array | string> | Uint8Array[] {
  if (typeof source === 'string') return fileChunks(source);
  if (ArrayBuffer.isView(source)) return [source];
  return source instanceof Readable ? source.iterator({ destroyOnReturn: false }) : source;
}

async function* fileChunks(path: string): Chunks {
  try {
    const file = await open(path);
    try {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      // A file on disk is read in less time than handing the read to another thread takes. A pipe may never answer.
      const isOnDisk = fstatSync(file.fd).isFile();
      for (;;) {
        const bytesRead = isOnDisk ? readSync(file.fd, buffer) : (await file.read(buffer, 0, CHUNK_BYTES)).bytesRead;
        if (bytesRead === 0) return;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw accessError('read', path, error);
  }
}

async function peek(chunks: Chunks): Promise<{ head: Buffer; chunks: Chunks }> {
  const parts: Buffer[] = [];
  for (let length = 0; length < HEAD_BYTES;) {
    const next = await chunks.next();
    if (next.done) break;
    parts.push(Buffer.from(next.value));
    length += next.value.length;
  }
  const head = Buffer.concat(parts);
  return { head, chunks: await putBack([head], chunks) };
}
