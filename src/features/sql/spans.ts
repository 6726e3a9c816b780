import { addDays, type Day, daysBetween } from '../../../events/values/calendar';

export type Value = string | number | null;

/** A row of a table, and the days on which it holds. `to` is inclusive, and null if no end is in sight. */
export interface Span {
  readonly row: readonly Value[];
  readonly from: Day;
  to: Day | null;
}

/** Joins the rows of one day to the same rows of the days before. */
export class Spans {
  readonly all: Span[] = [];
  private open = new Map<string, Span>();

  from(day: Day, rows: readonly (readonly Value[])[]): void {
    const now = new Map<string, Span>();
    for (const row of rows) {
      const key = JSON.stringify(row);
      const span = this.open.get(key) ?? { row, from: day, to: null };
      if (!this.open.delete(key)) this.all.push(span);
      now.set(key, span);
    }
    for (const ended of this.open.values()) ended.to = addDays(day, -1);
    this.open = now;
  }

  /** A row that has held for a whole year will go on. Any other is seasonal, and is known only up to `lastDay`. */
  close(lastDay: Day): void {
    for (const span of this.open.values()) if (daysBetween(span.from, lastDay) < 366) span.to = lastDay;
    this.open.clear();
  }
}
