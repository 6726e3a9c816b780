const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS = Float64Array.from({ length: 11 }, (_, power) => 10 ** power);

/** A buffer that grows, and is reused once its bytes are taken. */
export class ByteWriter {
  protected out = Buffer.allocUnsafe(64 * 1024);
  protected view = viewOf(this.out);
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
    this.view = viewOf(larger);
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

  protected putView(source: DataView, start: number, end: number): void {
    this.reserve(end - start + 1);
    const { view } = this;
    const shift = this.length - start;
    if (end - start < 8) for (let at = start; at < end; at++) view.setUint8(at + shift, source.getUint8(at));
    else {
      // Eight bytes at a time. No UTF-8 reads as a NaN, the one double that a copy might change.
      for (let at = start; at < end - 8; at += 8) view.setFloat64(at + shift, source.getFloat64(at, true), true);
      view.setFloat64(end - 8 + shift, source.getFloat64(end - 8, true), true);
    }
    this.length = end + shift;
  }

  protected putScaled(digits: number, decimals: number): void {
    if (digits > 0x7fffffff || digits < -0x7fffffff) {
      this.putText(scaledText(digits, decimals));
      return;
    }
    this.reserve(decimals + 16);
    const { out } = this;
    if (digits < 0) out[this.length++] = MINUS;
    let rest = Math.abs(digits) | 0;
    let width = 1;
    while (rest >= (POWERS[width] as number)) width++;
    const start = this.length;
    let at = (this.length = start + (decimals === 0 ? width : Math.max(width, decimals + 1) + 1));
    const point = decimals === 0 ? -1 : at - decimals - 1;
    while (--at >= start) {
      if (at === point) out[at--] = POINT;
      const tens = (rest / 10) | 0;
      out[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
  }
}

/** A whole number over a power of ten, as a figure. */
export function scaledText(digits: number | bigint, decimals: number): string {
  const text = String(digits < 0 ? -digits : digits).padStart(decimals + 1, '0');
  return (digits < 0 ? '-' : '') + (decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
