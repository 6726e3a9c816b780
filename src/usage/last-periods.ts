import type { Rows } from '../tables/rows';

/** A fixed 16 MB, whatever the file's size. When it is crowded, some account that is far behind is forgotten. */
const SLOTS = 1 << 20;
const PROBES = 32;
const WIDTH = 4;

/** Remembers each account's last period, so that its next row can be held against it, wherever that row is. */
export class LastPeriods {
  /** The last period of the account that `swap` was asked about. */
  from = 0;
  to = 0;
  /** For each account: two hashes of its name, then the period. */
  private readonly slots = new Int32Array(WIDTH * SLOTS);

  constructor(private readonly account: number) {}

  /** Puts this period in place of the account's last. False if the row's account is empty or new. */
  swap(rows: Rows, row: number, from: number, to: number): boolean {
    const { slots, account } = this;
    const { bytes, bounds, firsts } = rows;
    let first = 0x811c9dc5 | 0;
    let second = 1;
    if (account >= 0) {
      const cell = (firsts[row] as number) + 2 * account;
      if (cell >= (firsts[row + 1] as number) || bounds[cell] === bounds[cell + 1]) return false;
      for (let at = bounds[cell] as number, end = bounds[cell + 1] as number; at < end; at++) {
        const byte = bytes[at] as number;
        first = Math.imul(first ^ byte, 0x01000193);
        second = Math.imul(second + byte, 0x2c1b3c6d) ^ (second >>> 15);
      }
    }
    const home = Math.imul(first ^ (first >>> 15), 0x9e3779b1) >>> 12;
    let slot = WIDTH * home;
    let known = false;
    for (let probe = 0; probe < PROBES; probe++) {
      const at = WIDTH * ((home + probe) & (SLOTS - 1));
      known = slots[at] === first && slots[at + 1] === second;
      // No period starts and ends on one day, so that marks a free slot.
      if (known || slots[at + 2] === slots[at + 3]) {
        slot = at;
        break;
      }
    }
    this.from = slots[slot + 2] as number;
    this.to = slots[slot + 3] as number;
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = from;
    slots[slot + 3] = to;
    return known;
  }
}
