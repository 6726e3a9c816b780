import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { AsyncFlateStreamHandler, ZipInputFile } from 'fflate';
import { viewOf } from '../bytes';

const DEFLATE = 8;
const CRC_POLYNOMIAL = 0xedb88320;

/** Bytes packed so that they can follow any others, after their size and checksum. So any thread can pack a piece. */
export function packPiece(bytes: Uint8Array, isLast = false): Uint8Array {
  const head = Buffer.alloc(8);
  head.writeUInt32LE(bytes.length, 0);
  head.writeUInt32LE(crc32(bytes), 4);
  const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
  return Buffer.concat([head, deflateRawSync(bytes, { level: 1, finishFlush })]);
}

/** The product of two polynomials, modulo the checksum's. The highest bit is the constant term. */
function product(a: number, b: number): number {
  let sum = 0;
  for (let bit = 1 << 31, term = b; bit !== 0; bit >>>= 1, term = (term >>> 1) ^ (term & 1 ? CRC_POLYNOMIAL : 0))
    if (a & bit) sum ^= term;
  return sum;
}

/** The checksum of two runs of bytes, from that of each: the first's is multiplied by x^8 for each byte of the second. */
function joinedCrc(first: number, second: number, size: number): number {
  let moved = first;
  for (let left = size, power = 1 << 23; left > 0; left >>>= 1, power = product(power, power))
    if (left & 1) moved = product(moved, power);
  return (moved ^ second) >>> 0;
}

/** A file in a zip archive, packed a piece at a time by zlib, which is several times as quick as fflate's own code. */
export class PackedPart implements ZipInputFile {
  readonly compression = DEFLATE;
  /** A fixed date, so that the same table gives the same bytes. */
  readonly mtime = new Date(2000, 0, 1);
  size = 0;
  crc = 0;
  /** Set by the archive that the part is added to. */
  ondata?: AsyncFlateStreamHandler;

  constructor(readonly filename: string) {}

  push(bytes: Uint8Array, isLast = false): void {
    this.addPiece(packPiece(bytes, isLast), isLast);
  }

  addPiece(piece: Uint8Array, isLast = false): void {
    const [size, crc] = [viewOf(piece).getUint32(0, true), viewOf(piece).getUint32(4, true)];
    this.size += size;
    this.crc = joinedCrc(this.crc, crc, size);
    this.ondata?.(null, Buffer.from(piece.subarray(8)), isLast);
  }
}
