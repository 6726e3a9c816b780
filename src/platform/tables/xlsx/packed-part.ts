import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { AsyncFlateStreamHandler, ZipInputFile } from 'fflate';

const DEFLATE = 8;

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

  push(text: string, isLast = false): void {
    const bytes = Buffer.from(text);
    this.size += bytes.length;
    this.crc = crc32(bytes, this.crc);
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata?.(null, deflateRawSync(bytes, { level: 1, finishFlush }), isLast);
  }
}
