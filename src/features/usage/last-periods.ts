import type { Rows } from '../../tables/rows';

/** A fixed 16 MB, whatever the file's size. */
const SLOTS = 1 << 20;
export const ACCOUNTS_KEPT = 900_000;
const WIDTH = 4;
export const ROWS_AHEAD = 128;
const NO_ACCOUNT = 0x811c9dc5 | 0;
const ZERO = 48;
const NINE = 57;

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
  /** Two hashes for each row ahead. The last cell keeps the compiler from dropping the reads that fill the cache. */
  private readonly hashes = new Int32Array(2 * ROWS_AHEAD + 1);

  /** `places` are the columns that say whose a row is, the account's first. */
  constructor(private readonly places: readonly number[]) {}

  /** Hashes some rows at once before `add` is called for each, so that their waits for memory overlap. */
  lookAhead({ bytes, bounds, firsts }: Rows, start: number, end: number): void {
    const { slots, places, hashes } = this;
    for (let row = start; row < end; row++) {
      // Accounts that are numbered in order get slots in order.
      let first = 0;
      let second = NO_ACCOUNT;
      for (let part = 0; part < places.length; part++) {
        const cell = (firsts[row] as number) + 2 * (places[part] as number);
        if (cell >= (firsts[row + 1] as number) || bounds[cell] === bounds[cell + 1]) break;
        second ^= part;
        for (let at = bounds[cell] as number, stop = bounds[cell + 1] as number; at < stop; at++) {
          const byte = bytes[at] as number;
          first = (Math.imul(first, byte > NINE ? 131 : 10) + byte - ZERO) | 0;
          second = Math.imul(second ^ byte, 0x01000193);
        }
      }
      hashes[2 * (row - start)] = first;
      hashes[2 * (row - start) + 1] = second;
    }
    let sum = 0;
    for (let at = 0; at < 2 * (end - start); at += 2)
      sum |= slots[WIDTH * ((hashes[at] as number) & (SLOTS - 1))] as number;
    hashes[2 * ROWS_AHEAD] = sum;
  }

  /** `at` counts the rows of `lookAhead`. False if the row's account is empty or new. */
  add(at: number, from: number, to: number): boolean {
    const { slots, hashes } = this;
    const first = hashes[2 * at] as number;
    const second = hashes[2 * at + 1] as number;
    if (first === 0 && second === NO_ACCOUNT && this.places.length > 0) return false;
    const stride = (Math.imul(second, 0x9e3779b1) >>> 12) | 1;
    let slot = WIDTH * (first & (SLOTS - 1));
    let known: boolean;
    // No period starts and ends on one day, so that marks a free slot.
    while (!(known = slots[slot] === first && slots[slot + 1] === second) && slots[slot + 2] !== slots[slot + 3])
      slot = (slot + WIDTH * stride) & (WIDTH * SLOTS - 1);
    if (!known && this.count++ === ACCOUNTS_KEPT) {
      this.forget();
      return this.add(at, from, to);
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
