import { type Day, daysBetween } from '../../../events/values/calendar';

/** A row of a table, and the days on which it holds. `to` is inclusive, and null if no end is in sight. */
export interface Span {
  /** Its cells as JSON, with no brackets around them. */
  readonly cells: string;
  /** The cells that say whose row it is, in the same form. */
  readonly owner: string;
  readonly from: Day;
  to: Day | null;
}

/** Joins one owner's rows of a day to the same rows of the days before. It adds each new span to `all`. */
export class Spans {
  private open = new Map<string, Span>();

  constructor(
    private readonly owner: string,
    private readonly all: Span[],
  ) {}

  from(day: Day, dayBefore: Day, rows: readonly string[]): void {
    const now = new Map<string, Span>();
    for (const cells of rows) {
      let span = this.open.get(cells);
      if (!span) this.all.push((span = { cells, owner: this.owner, from: day, to: null }));
      now.set(cells, span);
    }
    for (const [cells, span] of this.open) if (!now.has(cells)) span.to = dayBefore;
    this.open = now;
  }

  /** A row that has held for a whole year will go on. Any other is seasonal, and is known only up to `lastDay`. */
  close(lastDay: Day): void {
    for (const span of this.open.values()) if (daysBetween(span.from, lastDay) < 366) span.to = lastDay;
  }
}
