import { crc32, createInflateRaw } from 'node:zlib';
import type { RatebookError } from '../../../events/values/error';
import { describeSize, fileFault } from '../../platform/file-error';
import type { Chunks } from '../input';
import { LIMITS } from '../limits';

export interface ZipPart {
  /** Unpacked. `chunks` holds the part to it. */
  readonly size: number;
  readonly chunks: () => Chunks;
}

const CHUNK_BYTES = 64 * 1024;
const IN_ZIP64 = 0xffffffff;
/** What may follow the directory: its end, zip64's end, or a signature. */
const END_MARKS = [0x06054b50, 0x06064b50, 0x05054b50];
/** Below this size, any ratio is harmless. */
const SMALL_BYTES = 16 * 1024 * 1024;

/** A zip file's parts by lower-case name. Its directory gives their sizes, so a bomb is refused before it is unpacked. */
export function openZip(file: string, zip: Buffer): Map<string, ZipPart> {
  let parts: Map<string, ZipPart>;
  try {
    parts = readDirectory(file, zip);
  } catch {
    throw damaged(file);
  }
  const size = [...parts.values()].reduce((sum, part) => sum + part.size, 0);
  if (size > Math.min(LIMITS.unpackedBytes, Math.max(SMALL_BYTES, LIMITS.unpackedRatio * zip.length))) {
    const limit = `${describeSize(LIMITS.unpackedBytes)}, or ${LIMITS.unpackedRatio} times the file's size`;
    throw fileFault(
      'too-large',
      file,
      undefined,
      `the workbook unpacks to ${describeSize(size)}. The limit is ${limit}. Save it as CSV.`,
    );
  }
  return parts;
}

export function damaged(file: string): RatebookError {
  return fileFault('bad-workbook', file, undefined, 'the workbook is damaged or cut short.');
}

function readDirectory(file: string, zip: Buffer): Map<string, ZipPart> {
  const parts = new Map<string, ZipPart>();
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0) throw damaged(file);
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
  while (zip.readUInt32LE(at) === 0x02014b50) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extra = zip.subarray(nameEnd, nameEnd + zip.readUInt16LE(at + 30));
    const [size = 0, packed = 0, header = 0] = widen(
      [24, 20, 42].map((field) => zip.readUInt32LE(at + field)),
      extra,
    );
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const isStored = zip.readUInt16LE(at + 10) === 0;
    const nameAt = (from: number, to: number): string =>
      zip.toString('utf8', from, to).replaceAll('\\', '/').toLowerCase();
    const name = nameAt(at + 46, nameEnd);
    // No checksum covers a name, and a part that is lost under a wrong one may be the one that says which cells are dates.
    if (name !== nameAt(header + 30, header + 30 + zip.readUInt16LE(header + 26))) throw damaged(file);
    const checksum = zip.readUInt32LE(at + 16);
    parts.set(name, {
      size,
      chunks: () => unpack(file, zip.subarray(start, start + packed), size, checksum, isStored),
    });
    at = nameEnd + extra.length + zip.readUInt16LE(at + 32);
  }
  if (!END_MARKS.includes(zip.readUInt32LE(at))) throw damaged(file);
  return parts;
}

/** Zip64 keeps the fields that overflow in an extra block, in order. */
function widen(fields: readonly number[], extra: Buffer): readonly number[] {
  if (!fields.includes(IN_ZIP64)) return fields;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return fields.map((field) => (field === IN_ZIP64 ? Number(extra.readBigUInt64LE((at += 8))) : field));
}

async function* unpack(file: string, packed: Buffer, size: number, checksum: number, isStored: boolean): Chunks {
  const chunks = isStored
    ? slices(packed)
    : (createInflateRaw({ chunkSize: CHUNK_BYTES }).end(packed) as AsyncIterable<Buffer>);
  let left = size;
  let sum = 0;
  try {
    for await (const chunk of chunks) {
      if ((left -= chunk.length) < 0) break;
      sum = crc32(chunk, sum);
      yield chunk;
    }
  } catch {
    throw damaged(file);
  }
  if (left !== 0 || sum !== checksum) throw damaged(file);
}

function* slices(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}
