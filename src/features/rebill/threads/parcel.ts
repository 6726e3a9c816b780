import { PADDING } from '../../../tables/bytes';
import { Rows } from '../../../tables/rows';
import { Periods } from '../../usage';
import type { Batch } from '../batch-biller';

/** A piece of the output. Its memory is used again once it is released. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly release: () => void;
}

/**
 * A batch on its way to a thread, which sends its piece back in the same memory. That is shared, and never transferred:
 * once any buffer has been, V8 checks every read of a typed array.
 */
export interface Parcel extends Omit<Batch, 'periods'> {
  readonly memory: SharedArrayBuffer;
  readonly count: number;
  /** Of each of `batchArrays`, in bytes. */
  readonly sizes: readonly number[];
  readonly faults: Periods['faults'];
}

const aligned = (size: number): number => (size + 7) & ~7;

function batchArrays({ periods: { rows, from, to, states } }: Batch): Uint8Array[] {
  const { count } = rows;
  const used = rows.firsts[count] as number;
  return [
    rows.bytes.subarray(0, (rows.bounds[used - 1] ?? 0) + PADDING),
    rows.bounds.subarray(0, used),
    rows.firsts.subarray(0, count + 1),
    ...[rows.lines, from, to, rows.plain, states].map((each) => each.subarray(0, count)),
    ...(rows.numbers ? [rows.numbers.subarray(0, used >> 1)] : []),
  ].map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
}

export function pack(batch: Batch, memoryFor: (size: number) => SharedArrayBuffer): Parcel {
  const { periods, start, end, before } = batch;
  const arrays = batchArrays(batch);
  const sizes = arrays.map(({ length }) => length);
  const memory = memoryFor(sizes.reduce((sum, size) => sum + aligned(size), 0));
  let at = 0;
  for (const array of arrays) {
    copyInto(memory, at, array);
    at += aligned(array.length);
  }
  return { memory, count: periods.rows.count, sizes, faults: periods.faults, start, end, before };
}

export function unpack({ memory, count, sizes, faults, start, end, before }: Parcel): Batch {
  const left = [...sizes];
  let at = 0;
  const next = (): [SharedArrayBuffer, number, number] => {
    const [offset, size = 0] = [at, left.shift()];
    at += aligned(size);
    return [memory, offset, size];
  };
  const bytes = (): Uint8Array => new Uint8Array(...next());
  const numbers = ([, offset, size] = next()): Int32Array => new Int32Array(memory, offset, size / 4);
  const text = Buffer.from(...next());
  const [bounds, firsts, lines, from, to] = [numbers(), numbers(), numbers(), numbers(), numbers()];
  const [plain, states] = [bytes(), bytes()];
  const rows = new Rows(text, bounds, firsts, lines, plain, left.length > 0 ? bytes() : undefined);
  rows.count = count;
  return { periods: new Periods(rows, from, to, states, faults), start, end, before };
}

/** `set` copies into shared memory a word at a time, where `fill` copies as memcpy does. */
export function copyInto(memory: SharedArrayBuffer, at: number, bytes: Uint8Array): Uint8Array {
  const copy = Buffer.from(memory, at, bytes.length);
  return bytes.length === 0 ? copy : copy.fill(bytes);
}
