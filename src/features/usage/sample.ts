import { mostly } from '../../tables/column-content';
import { isFiller } from '../../tables/filler-rows';
import { putBack } from '../../tables/put-back';
import type { OpenTable } from '../../tables/open-table';
import type { Batches, Rows } from '../../tables/rows';
import type { Intervals } from './layout';

const SAMPLE_ROWS = 100;
/** How much of a file is held back while its conventions are worked out. */
export const LOOK_AHEAD_BYTES = 24 * 1024 * 1024;

/** A Green Button feed states its `intervals`, which a table's rows must show. */
export type UsageTable = OpenTable<string> & { readonly intervals?: Intervals };

/** A table whose columns are being settled by their cells. */
export interface SampledTable extends UsageTable {
  readonly places: Map<string, number>;
  readonly sample: Sample;
}

/** Near enough to tell what a column holds. NaN for an empty cell. */
export const roughValue = (text = ''): number => Number(text.replace(/[$,]/g, '') || NaN);

/** Reads ahead in a file that may be a pipe, and then gives all of it back from the start. */
export class Sample {
  /** The first rows of data. */
  readonly rows: string[][] = [];
  /** A row of units under the header. */
  units: readonly string[] = [];
  private readonly held: Rows[] = [];
  private size = 0;
  private ended = false;

  private constructor(private readonly batches: Batches) {}

  static async take(table: UsageTable): Promise<SampledTable> {
    const sample = new Sample(table.batches);
    await sample.lookAhead((rows, row) => {
      const cells = rows.cells(row);
      if (!isFiller(cells, table.titles)) sample.rows.push(cells);
      else if (sample.rows.length === 0 && sample.units.length === 0) sample.units = cells;
    }, SAMPLE_ROWS);
    return { ...table, places: new Map(table.places), sample };
  }

  /** The column's filled cells, in the first rows. */
  texts(place = -1): string[] {
    return this.rows.flatMap((cells) => cells[place] || []);
  }

  mostly(place: number | undefined, fits: (text: string) => unknown): boolean {
    return mostly(this.texts(place), fits);
  }

  /** Visits the `most` first rows, or until `visit` returns false or the limit is met. True if it saw the whole file. */
  async lookAhead(visit: (rows: Rows, row: number) => unknown, most = Infinity): Promise<boolean> {
    for (let at = 0, seen = 0; at < this.held.length || (await this.holdMore()); at++) {
      const rows = this.held[at] as Rows;
      for (let row = 0; row < rows.count; row++) if (visit(rows, row) === false || ++seen === most) return false;
    }
    return this.ended;
  }

  replay(): Promise<Batches> {
    return putBack(this.held, this.batches);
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
