import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import type { RatebookError } from '../../../events/values/error';
import { describeSize, fileFault } from '../../platform/file-error';
import type { Chunks } from '../input';
import { LIMITS } from '../limits';

export interface ZipPart {
  /** The unpacked size. `chunks` fails if the part has another. */
  readonly size: number;
  readonly chunks: () => Chunks;
}

/** Below this size, any ratio is harmless. */
const SMALL_BYTES = 16 * 1024 * 1024;

export function damaged(file: string): RatebookError {
  return fileFault('bad-workbook', file, undefined, 'the workbook is damaged or cut short.');
}

/** A zip file's parts by lower-case name. Its directory gives their sizes, so a bomb is refused before it is unpacked. */
export async function openZip(file: string, bytes: Buffer): Promise<Map<string, ZipPart>> {
  const parts = new Map<string, ZipPart>();
  try {
    const zip = await fromBufferPromise(bytes);
    for await (const entry of zip.eachEntry()) {
      // No checksum covers a name, and a part that is lost under a wrong one may be the one that says which cells are dates.
      if (!(await zip.readLocalFileHeaderPromise(entry)).fileName.equals(entry.fileNameRaw)) throw damaged(file);
      parts.set(entry.fileName.toLowerCase(), { size: entry.uncompressedSize, chunks: () => unpack(file, zip, entry) });
    }
  } catch {
    throw damaged(file);
  }
  const size = [...parts.values()].reduce((sum, part) => sum + part.size, 0);
  if (size <= Math.min(LIMITS.unpackedBytes, Math.max(SMALL_BYTES, LIMITS.unpackedRatio * bytes.length))) return parts;
  const limit = `${describeSize(LIMITS.unpackedBytes)}, or ${LIMITS.unpackedRatio} times the file's size`;
  const reason = `the workbook unpacks to ${describeSize(size)}. The limit is ${limit}. Save it as CSV.`;
  throw fileFault('too-large', file, undefined, reason);
}

/** yauzl checks a part's size, and leaves its checksum to the caller. */
async function* unpack(file: string, zip: ZipFile, entry: Entry): Chunks {
  let sum = 0;
  try {
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      sum = crc32(chunk, sum);
      yield chunk;
    }
  } catch {
    throw damaged(file);
  }
  if (sum !== entry.crc32) throw damaged(file);
}
