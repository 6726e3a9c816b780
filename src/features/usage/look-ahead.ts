import { resume } from '../../tables/input';
import type { Batches, Rows } from '../../tables/rows';

/** How much of a file is held back while its conventions are worked out. */
export const LOOK_AHEAD_BYTES = 24 * 1024 * 1024;

/** Reads ahead in a file that may be a pipe, and then gives all of it back from the start. */
export class LookAhead {
  private readonly held: Rows[] = [];
  private size = 0;
  private ended = false;

  constructor(private readonly batches: Batches) {}

  /** Visits rows from the first until `visit` returns false or the limit is met. True if it saw the whole file. */
  async each(visit: (rows: Rows, row: number) => boolean): Promise<boolean> {
    for (let at = 0; at < this.held.length || (await this.holdMore()); at++) {
      const rows = this.held[at] as Rows;
      for (let row = 0; row < rows.count; row++) if (!visit(rows, row)) return false;
    }
    return this.ended;
  }

  replay(): Promise<Batches> {
    return resume(this.held, this.batches);
  }

  private async holdMore(): Promise<boolean> {
    if (this.size > LOOK_AHEAD_BYTES) return false;
    const next = await this.batches.next();
    this.ended = next.done === true;
    if (next.done) return false;
    const rows = next.value.copy();
    this.held.push(rows);
    this.size += 1024 + rows.bytes.length + rows.bounds.byteLength + 9 * rows.count;
    return true;
  }
}
