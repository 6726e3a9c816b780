import type { Rows } from '../../../tables/rows';

const NODES_KEPT = 8192;
const MOST_STEPS = 64;
const STEP_BYTES = 7;
const SLOT_BITS = 15;
/** By the bytes that are left, the masks of a step's two words. */
const MASKS = Int32Array.from({ length: 2 * (STEP_BYTES + 2) }, (_, at) => {
  const bytes = Math.min(at >> 1, STEP_BYTES) - 4 * (at & 1);
  return bytes >= 4 ? -1 : 256 ** Math.max(0, bytes) - 1;
});

export const TOO_LONG = -1;

/** Gives each distinct set of cells a number, straight from their bytes, seven at a step. When it is full it starts afresh. */
export class CellTrie {
  /** A hash table. An edge is its node, its step's two words and the node that it leads to. */
  private readonly edges = new Int32Array(4 << SLOT_BITS);
  private size = 1;
  private readonly places: Int32Array;

  /** A place below zero is passed over. `onClear` is told that the numbers given so far mean nothing now. */
  constructor(
    places: readonly number[],
    private readonly onClear: () => void,
  ) {
    this.places = Int32Array.from(places.filter((place) => place >= 0));
  }

  numberRow({ view, bounds, firsts }: Rows, row: number): number {
    const { edges, places } = this;
    if (this.size > NODES_KEPT) this.clear();
    let node = 0;
    let steps = 0;
    // It follows the bytes and not the nodes, so that one step need not wait for the last.
    let hash = 0;
    for (let index = 0; index < places.length; index++) {
      const cell = (firsts[row] as number) + 2 * (places[index] as number);
      const isThere = cell < (firsts[row + 1] as number);
      const end = isThere ? (bounds[cell + 1] as number) : 0;
      for (
        let at = isThere ? (bounds[cell] as number) : 0, left = STEP_BYTES + 1;
        left > STEP_BYTES;
        at += STEP_BYTES
      ) {
        if (++steps > MOST_STEPS) return TOO_LONG;
        left = Math.min(end - at, STEP_BYTES + 1);
        const low = view.getInt32(at, true) & (MASKS[2 * left] as number);
        const high = (view.getInt32(at + 4, true) & (MASKS[2 * left + 1] as number)) | (left << 24);
        hash = Math.imul(Math.imul(low ^ (hash >>> 7), 0x9e3779b1) ^ high ^ hash, 0x85ebca6b);
        let edge = 4 * (hash >>> (32 - SLOT_BITS));
        while (edges[edge + 3] !== 0 && (edges[edge] !== node || edges[edge + 1] !== low || edges[edge + 2] !== high))
          edge = (edge + 4) & (edges.length - 1);
        if (edges[edge + 3] === 0) edges.set([node, low, high, this.size++], edge);
        node = edges[edge + 3] as number;
      }
    }
    return node;
  }

  private clear(): void {
    this.edges.fill(0);
    this.size = 1;
    this.onClear();
  }
}
