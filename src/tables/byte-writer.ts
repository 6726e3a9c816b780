import { scaledText } from '../../events/values/figure';
import { isShort, PADDING, putCopy, putDigits, toView } from './bytes';

/** A buffer that grows, and is reused once its bytes are taken. */
export class ByteWriter {
  protected out = Buffer.allocUnsafe(64 * 1024);
  protected view = toView(this.out);
  protected length = 0;

  take(): Uint8Array {
    const bytes = this.out.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }

  finish(): Uint8Array {
    return this.take();
  }

  protected reserve(bytes: number): void {
    if (this.length + bytes > this.out.length) this.grow(bytes);
  }

  private grow(bytes: number): void {
    const larger = Buffer.allocUnsafe(2 * (this.length + bytes));
    this.out.copy(larger, 0, 0, this.length);
    this.out = larger;
    this.view = toView(larger);
  }

  protected putText(text: string): void {
    this.reserve(3 * text.length + 1);
    this.length += this.out.write(text, this.length);
  }

  /** For a few bytes, a loop is quicker than a native copy. */
  protected putBytes(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start + 1);
    const { out } = this;
    let to = this.length;
    for (let at = start; at < end; at++) out[to++] = source[at] as number;
    this.length = to;
  }

  /** `PADDING` must follow the bytes. */
  protected putView(source: DataView, start: number, end: number): void {
    this.reserve(end - start + PADDING);
    this.length = putCopy(this.view, this.length, source, start, end);
  }

  protected putScaled(digits: number, decimals: number): void {
    this.reserve(32);
    if (isShort(digits, decimals)) this.length = putDigits(this.view, this.length, digits, decimals);
    else this.putText(scaledText(digits, decimals));
  }
}
