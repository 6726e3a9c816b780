const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** A buffer that grows, and is reused once its bytes are taken. */
export class ByteWriter {
  protected out = Buffer.allocUnsafe(64 * 1024);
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

  protected putCents(cents: number): void {
    this.reserve(24);
    const { out } = this;
    if (cents < 0) out[this.length++] = MINUS;
    if (Math.abs(cents) > 0x7fffffff) {
      this.putText(String(Math.abs(cents)).replace(/\d\d$/, '.$&'));
      return;
    }
    let rest = Math.abs(cents) | 0;
    let width = 4;
    for (let bound = 1000; bound <= rest; bound *= 10) width++;
    const start = this.length;
    const point = start + width - 3;
    for (let at = start + width - 1; at >= start; at--) {
      if (at === point) out[at--] = POINT;
      const tens = (rest / 10) | 0;
      out[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length = start + width;
  }
}

export function textOf(source: Uint8Array, start: number, end: number): string {
  return Buffer.from(source.buffer, source.byteOffset + start, end - start).toString();
}
