import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { AsyncFlateStreamHandler, ZipInputFile } from 'fflate';

const DEFLATE = 8;

/** A file in one of fflate's zip archives. zlib packs it and sums it, several times as quickly as fflate would. */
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
    this.size += bytes.length;
    if (bytes.length > 0) this.crc = crc32(bytes, this.crc);
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata?.(null, deflateRawSync(bytes, { level: 1, finishFlush }), isLast);
  }
}
