import { addDays, type Day, daysBetween } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';

/** What a row has in each mix of options, by the mix's number: its rate, or 1. A mix that lacks the row has nothing. */
export type ByMix = readonly (Figure | 1 | undefined)[];

/** The rows of a day, by their cells as JSON with no brackets around them. */
export type Rows = ReadonlyMap<string, ByMix>;

interface OpenRow {
  values: ByMix;
  readonly since: Day[];
}

/** Joins the rows of a day to the same rows of the days before. Mixes whose row starts and ends together share a span. */
export class Spans {
  /** Each span as JSON cells: its first day, its last day or null, its values by mix, and the row's own. */
  private readonly ended: string[] = [];
  private readonly open = new Map<string, OpenRow>();

  from(day: Day, rows: Rows): void {
    const dayBefore = addDays(day, -1);
    for (const cells of rows.keys()) if (!this.open.has(cells)) this.open.set(cells, { values: [], since: [] });
    for (const [cells, row] of this.open) {
      const values = rows.get(cells);
      if (values !== row.values) this.change(cells, row, values ?? [], day, () => dayBefore);
      if (!values) this.open.delete(cells);
    }
  }

  /** A row that has held for a whole year will go on. Any other is seasonal, and is known only up to `lastDay`. */
  close(lastDay: Day): string[] {
    const end = (from: Day): Day | null => (daysBetween(from, lastDay) < 366 ? lastDay : null);
    for (const [cells, row] of this.open) this.change(cells, row, [], lastDay, end);
    return this.ended;
  }

  private change(cells: string, row: OpenRow, values: ByMix, day: Day, end: (from: Day) => Day | null): void {
    let byStart: Map<Day, ByMix[number][]> | undefined;
    for (let mix = 0; mix < values.length || mix < row.values.length; mix++) {
      const old = row.values[mix];
      if (old === values[mix]) continue;
      if (old) getOrCreate((byStart ??= new Map<Day, ByMix[number][]>()), row.since[mix] as Day, () => [])[mix] = old;
      row.since[mix] = day;
    }
    row.values = values;
    for (const [from, old] of byStart ?? []) this.ended.push(`${toCells(from, end(from), old)},${cells}`);
  }
}

export const toCells = (...values: unknown[]): string => JSON.stringify(values).slice(1, -1);
