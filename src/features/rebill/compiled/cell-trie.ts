import type { Rows } from '../../../platform/tables/rows';

const NODES = 8192;
const LONGEST_KEY = 256;
/** No byte of UTF-8. */
const NEXT_CELL = 255;

export const TOO_LONG = -1;

/** Gives each distinct set of cells a number, straight from their bytes. When it is full it starts afresh. */
export class CellTrie {
  private readonly children = new Uint16Array(256 * NODES);
  private size = 1;

  /** `onClear` is told that the numbers given so far mean nothing now. */
  constructor(
    private readonly places: readonly number[],
    private readonly onClear: () => void,
  ) {}

  numberOf(rows: Rows, row: number): number {
    const { children, places } = this;
    const { bytes, bounds, firsts } = rows;
    if (this.size > NODES - LONGEST_KEY) this.clear();
    let node = 0;
    let length = 0;
    for (let index = 0; index < places.length; index++) {
      const cell = (firsts[row] as number) + 2 * (places[index] as number);
      const isThere = cell < (firsts[row + 1] as number);
      const end = isThere ? (bounds[cell + 1] as number) : 0;
      const start = isThere ? (bounds[cell] as number) : 0;
      if ((length += end - start + 1) > LONGEST_KEY) return TOO_LONG;
      for (let at = start; at <= end; at++) {
        const edge = 256 * node + (at < end ? (bytes[at] as number) : NEXT_CELL);
        node = children[edge] as number;
        if (node === 0) node = children[edge] = this.size++;
      }
    }
    return node;
  }

  private clear(): void {
    this.children.fill(0);
    this.size = 1;
    this.onClear();
  }
}
