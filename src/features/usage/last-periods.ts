import type { Rows } from '../../platform/tables/rows';

/** A fixed 16 MB, whatever the file's size. */
const SLOTS = 1 << 20;
export const ACCOUNTS_KEPT = 900_000;
const WIDTH = 4;

/** Remembers the days that each account's rows have covered since their last gap, wherever its next row is. */
export class LastPeriods {
  /** What the account that `add` was asked about had covered before. */
  from = 0;
  to = 0;
  /** Whether its last row was of one day. */
  wasOneDay = false;
  /** Whether the accounts passed `ACCOUNTS_KEPT`, and so were forgotten to make room. */
  hasForgotten = false;
  private count = 0;
  /** For each account: two hashes of its name, then its first and last read, doubled. The last bit is `wasOneDay`. */
  private readonly slots = new Int32Array(WIDTH * SLOTS);

  /** `places` are the columns that say whose a row is, the account's first. */
  constructor(private readonly places: readonly number[]) {}

  /** False if the row's account is empty or new. */
  add(rows: Rows, row: number, from: number, to: number): boolean {
    const { slots, places } = this;
    const { bytes, bounds, firsts } = rows;
    // Accounts that are numbered in order get slots in order, which spares a trip to memory for each.
    let first = 0;
    let second = 0x811c9dc5 | 0;
    for (let part = 0; part < places.length; part++) {
      const cell = (firsts[row] as number) + 2 * (places[part] as number);
      if (cell >= (firsts[row + 1] as number) || bounds[cell] === bounds[cell + 1]) {
        if (part === 0) return false;
        break;
      }
      second ^= part;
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
      return this.add(rows, row, from, to);
    }
    this.from = (slots[slot + 2] as number) >> 1;
    this.to = (slots[slot + 3] as number) >> 1;
    this.wasOneDay = ((slots[slot + 3] as number) & 1) === 1;
    const joins = known && from <= this.to && to >= this.from;
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = (joins && this.from < from ? this.from : from) << 1;
    slots[slot + 3] = ((joins && this.to > to ? this.to : to) << 1) | (to - from === 1 ? 1 : 0);
    return known;
  }

  private forget(): void {
    this.slots.fill(0);
    this.count = 0;
    this.hasForgotten = true;
  }
}
