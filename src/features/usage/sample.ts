import { type GasUnit, readGasUnit } from '../../tables/cell-unit';
import { isFiller } from '../../tables/header';
import { mostly } from '../../tables/unread-columns';
import type { LookAhead } from './look-ahead';

const SAMPLE_ROWS = 100;

/** A file's first rows, to tell by their cells what its columns hold. */
export class Sample {
  private constructor(
    readonly rows: readonly (readonly string[])[],
    /** A row of units under the header. */
    readonly units: readonly string[],
  ) {}

  static async of(ahead: LookAhead, titles: readonly string[]): Promise<Sample> {
    const all: string[][] = [];
    await ahead.each((rows, row) => all.push(rows.cells(row)) < SAMPLE_ROWS);
    const data = all.filter((cells) => !isFiller(cells, titles));
    return new Sample(data, all[0] === data[0] ? [] : (all[0] ?? []));
  }

  /** The column's filled cells. */
  texts(place = -1): string[] {
    return this.rows.flatMap((cells) => cells[place] || []);
  }

  mostly(place: number | undefined, fits: (text: string) => unknown): boolean {
    return mostly(this.texts(place), fits);
  }

  unitUnder(place = -1): GasUnit | undefined {
    return readGasUnit(this.units[place] ?? '');
  }
}
