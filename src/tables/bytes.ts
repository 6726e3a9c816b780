/** Bytes are read and copied several words at a time, so this many more must follow the last. */
export const PADDING = 32;

/** Text that is written again and again, ready to be copied. */
export interface Prepared {
  readonly view: DataView;
  readonly length: number;
}

export function prepared(text: string): Prepared {
  const bytes = Buffer.from(text + ' '.repeat(PADDING));
  return { view: toView(bytes), length: bytes.length - PADDING };
}

export function toView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS = Int32Array.from({ length: 10 }, (_, power) => 10 ** power);
/** The two digits of each number under a hundred. */
const PAIRS = Int32Array.from({ length: 100 }, (_, at) => ZERO + Math.floor(at / 10) + ((ZERO + (at % 10)) << 8));

/** Writes a number, and gives the place after it. It may overwrite the next three bytes too. */
function putWhole(view: DataView, start: number, number: number): number {
  const high = (number / 10_000) | 0;
  const low = number - 10_000 * high;
  const at = high === 0 ? start : putWhole(view, start, high);
  // Sign bits count the leading zeros, since a branch here would often be mispredicted.
  const zeros = high === 0 ? ((low - 10) >>> 31) + ((low - 100) >>> 31) + ((low - 1000) >>> 31) : 0;
  const hundreds = (low / 100) | 0;
  view.setInt32(
    at,
    ((PAIRS[hundreds] as number) | ((PAIRS[low - 100 * hundreds] as number) << 16)) >> (8 * zeros),
    true,
  );
  return at + 4 - zeros;
}

/** Whether `putDigits` can write the figure. */
export const isShort = (digits: number, decimals: number): boolean =>
  digits === (digits | 0) && digits > -0x80000000 && decimals < POWERS.length;

/** Writes a figure that `isShort`, and gives the place after it. It needs room for 32 bytes. */
export function putDigits(view: DataView, start: number, digits: number, decimals: number): number {
  if (digits < 0) view.setUint8(start, MINUS);
  const size = Math.abs(digits | 0);
  const whole = decimals === 2 ? (size / 100) | 0 : (size / (POWERS[decimals] as number)) | 0;
  const at = putWhole(view, digits < 0 ? start + 1 : start, whole);
  if (decimals === 0) return at;
  if (decimals === 2) view.setInt32(at, POINT | ((PAIRS[size - 100 * whole] as number) << 8), true);
  else {
    // A 1 keeps the leading zeros, and the point takes its place.
    putWhole(view, at, (POWERS[decimals] as number) * (1 - whole) + size);
    view.setUint8(at, POINT);
  }
  return at + decimals + 1;
}

/**
 * Copies UTF-8, and gives the place after it. Both sides need `PADDING` to spare.
 * Copying through doubles is safe: only a NaN might be changed, and no UTF-8 bytes spell one.
 */
export function putCopy(view: DataView, to: number, source: DataView, start: number, end: number): number {
  const shift = (to - start) | 0;
  for (let at = start; at < end; at = (at + PADDING) | 0) {
    view.setFloat64((at + shift) | 0, source.getFloat64(at, true), true);
    view.setFloat64((at + shift + 8) | 0, source.getFloat64((at + 8) | 0, true), true);
    view.setFloat64((at + shift + 16) | 0, source.getFloat64((at + 16) | 0, true), true);
    view.setFloat64((at + shift + 24) | 0, source.getFloat64((at + 24) | 0, true), true);
  }
  return end + shift;
}
