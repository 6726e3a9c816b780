import type { Rows } from './rows';

const SLOT_BITS = 15;
const NODES_KEPT = 8192;
/** Past this, a search of the hash table would be long. */
const MOST_NODES = 3 * NODES_KEPT;
const STEP_BYTES = 7;
/** By the bytes that are left, the masks of a step's two words. */
const MASKS = Int32Array.from({ length: 2 * (STEP_BYTES + 2) }, (_, at) => {
  const bytes = Math.min(at >> 1, STEP_BYTES) - 4 * (at & 1);
  return bytes >= 4 ? -1 : 256 ** Math.max(0, bytes) - 1;
});

export const NO_ROOM = -1;

/** Gives each distinct set of cells a number, straight from their bytes, seven at a step. When it is full it starts afresh. */
export class CellTrie {
  /** A hash table. An edge is its node, its step's two words and the node that it leads to. */
  private readonly edges = new Int32Array(4 << SLOT_BITS);
  private size = 1;
  private readonly places: readonly number[];

  /** A place below zero is passed over. `onClear` is told that the numbers given so far mean nothing now. */
  constructor(
    places: readonly number[],
    private readonly onClear: () => void,
  ) {
    this.places = places.filter((place) => place >= 0);
  }

  /** Fills `numbers` from its start. It takes a column at a time, so that one row's steps need not wait for another's. */
  numberRows(rows: Rows, start: number, end: number, numbers: Int32Array): void {
    if (this.size > NODES_KEPT) this.clear();
    for (let row = start; row < end; row++) numbers[row - start] = 0;
    for (const place of this.places) this.followColumn(rows, start, end, place, numbers);
  }

  private followColumn(
    { view, bounds, firsts }: Rows,
    start: number,
    end: number,
    place: number,
    nodes: Int32Array,
  ): void {
    const { edges } = this;
    for (let row = start; row < end; row++) {
      const cell = (firsts[row] as number) + 2 * place;
      const isThere = cell < (firsts[row + 1] as number);
      const cellEnd = isThere ? (bounds[cell + 1] as number) : 0;
      let at = isThere ? (bounds[cell] as number) : 0;
      let node = nodes[row - start] as number;
      do {
        const left = Math.min(cellEnd - at, STEP_BYTES + 1);
        const low = view.getInt32(at, true) & (MASKS[2 * left] as number);
        const high = (view.getInt32(at + 4, true) & (MASKS[2 * left + 1] as number)) | (left << 24);
        const hash = Math.imul(Math.imul(low + (node << 16), 0x9e3779b1) ^ high ^ node, 0x85ebca6b);
        const edge = 4 * (hash >>> (32 - SLOT_BITS));
        const isFound = edges[edge] === node && edges[edge + 1] === low && edges[edge + 2] === high;
        node = (isFound && edges[edge + 3]) || this.findOrAdd(edge, node, low, high);
        at += STEP_BYTES;
      } while (at < cellEnd);
      nodes[row - start] = node;
    }
  }

  private findOrAdd(first: number, node: number, low: number, high: number): number {
    const { edges } = this;
    let edge = first;
    while (edges[edge + 3] !== 0 && (edges[edge] !== node || edges[edge + 1] !== low || edges[edge + 2] !== high))
      edge = (edge + 4) & (edges.length - 1);
    if (edges[edge + 3] === 0 && this.size < MOST_NODES) edges.set([node, low, high, this.size++], edge);
    return (edges[edge + 3] as number) || NO_ROOM;
  }

  private clear(): void {
    this.edges.fill(0);
    this.size = 1;
    this.onClear();
  }
}

/** Keeps what is slow to work out from some of a row's cells, for the later rows that have the same. */
export class CellMemo<Value> {
  private values: (Value | undefined)[] = [];
  private readonly trie: CellTrie;
  private readonly numbers = new Int32Array(1);

  constructor(places: readonly number[]) {
    this.trie = new CellTrie(places, () => (this.values = []));
  }

  get(rows: Rows, row: number, work: () => Value): Value {
    this.trie.numberRows(rows, row, row + 1, this.numbers);
    const number = this.numbers[0] as number;
    return number === NO_ROOM ? work() : (this.values[number] ??= work());
  }
}
