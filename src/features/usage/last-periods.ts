import type { Rows } from '../../platform/tables/rows';

/** A fixed 16 MB, whatever the file's size. */
const SLOTS = 1 << 20;
export const ACCOUNTS_KEPT = 900_000;
const WIDTH = 4;

/** Remembers each account's last period, so that its next row can be held against it, wherever that row is. */
export class LastPeriods {
  /** The last period of the account that `swap` was asked about. */
  from = 0;
  to = 0;
  /** Whether the accounts passed `ACCOUNTS_KEPT`, and so were forgotten to make room. */
  hasForgotten = false;
  private count = 0;
  /** For each account: two hashes of its name, then the period. */
  private readonly slots = new Int32Array(WIDTH * SLOTS);

  constructor(private readonly account: number) {}

  /** Puts this period in place of the account's last. False if the row's account is empty or new. */
  swap(rows: Rows, row: number, from: number, to: number): boolean {
    const { slots, account } = this;
    const { bytes, bounds, firsts } = rows;
    // Accounts that are numbered in order get slots in order, which spares a trip to memory for each.
    let first = 0;
    let second = 0x811c9dc5 | 0;
    if (account >= 0) {
      const cell = (firsts[row] as number) + 2 * account;
      if (cell >= (firsts[row + 1] as number) || bounds[cell] === bounds[cell + 1]) return false;
      for (let at = bounds[cell] as number, end = bounds[cell + 1] as number; at < end; at++) {
        const byte = bytes[at] as number;
        first = (Math.imul(first, 11) + byte) | 0;
        second = Math.imul(second ^ byte, 0x01000193);
      }
    }
    const stride = (Math.imul(second, 0x9e3779b1) >>> 12) | 1;
    let slot = WIDTH * (first & (SLOTS - 1));
    let known: boolean;
    // No period starts and ends on one day, so that marks a free slot.
    while (!(known = slots[slot] === first && slots[slot + 1] === second) && slots[slot + 2] !== slots[slot + 3])
      slot = (slot + WIDTH * stride) & (WIDTH * SLOTS - 1);
    if (!known && this.count++ === ACCOUNTS_KEPT) {
      this.forget();
      return this.swap(rows, row, from, to);
    }
    this.from = slots[slot + 2] as number;
    this.to = slots[slot + 3] as number;
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = from;
    slots[slot + 3] = to;
    return known;
  }

  private forget(): void {
    this.slots.fill(0);
    this.count = 0;
    this.hasForgotten = true;
  }
}
