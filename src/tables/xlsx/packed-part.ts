import { constants, deflateRawSync } from 'node:zlib';
import { ZipPassThrough } from 'fflate';

const DEFLATE = 8;

/** A file in a zip archive. fflate keeps its size and checksum, and zlib packs it, several times as quickly as fflate would. */
export class PackedPart extends ZipPassThrough {
  override compression = DEFLATE;
  /** A fixed date, so that the same table gives the same bytes. */
  override mtime = new Date(2000, 0, 1);

  protected override process(bytes: Uint8Array, isLast: boolean): void {
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(bytes, { level: 1, finishFlush }), isLast);
  }
}
