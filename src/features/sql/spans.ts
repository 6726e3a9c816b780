import type { Day } from '../../../events/values/calendar';
import { getOrCreate } from '../../../projections/ordering/sorted-list';

/** What a row has in each mix of options, by the mix's number. A mix that lacks the row has nothing. */
export type ByMix<Value> = readonly (Value | undefined)[];

/** Cells are kept as JSON with no brackets around them. */
export const toCells = (...values: unknown[]): string => JSON.stringify(values).slice(1, -1);

/** The values of the mixes that have `held` them since `start` and now have others. Their `starts` become `end`. */
function endSpan<Value>(
  held: ByMix<Value>,
  next: ByMix<Value>,
  starts: number[],
  start: number,
  end: number,
): ByMix<Value> {
  const ended = held.slice();
  for (let mix = 0; mix < held.length; mix += 1) {
    if (starts[mix] === start && held[mix] !== next[mix]) starts[mix] = end;
    else ended[mix] = undefined;
  }
  while (ended.at(-1) === undefined) ended.pop();
  return ended;
}

/** It runs from one index of a row's days up to another, which is past the last if the span has no end. */
interface Span<Value> {
  readonly start: number;
  readonly end: number;
  readonly values: ByMix<Value>;
}

const NO_VALUES: ByMix<never> = [];

/** Each span for which some mixes' values stay the same. Mixes that start and end together share a span. */
export function findSpans<Value>(byDay: readonly (ByMix<Value> | undefined)[]): Span<Value>[] {
  const spans: Span<Value>[] = [];
  const starts: number[] = [];
  let held: ByMix<Value> = NO_VALUES;
  for (let end = 0; end <= byDay.length; end += 1) {
    const values = byDay.at(end) ?? NO_VALUES;
    for (let first = 0; first < values.length || first < held.length; first += 1) {
      if (held[first] === values[first] || starts[first] === end) continue;
      const start = starts[first] as number;
      if (held[first] === undefined) starts[first] = end;
      else spans.push({ start, end, values: endSpan(held, values, starts, start, end) });
    }
    held = values;
  }
  return spans;
}

/** One row of a table through time: what it holds from each of some days on, if anything. */
export interface Row<Content> {
  readonly days: Day[];
  readonly contents: (Content | undefined)[];
}

/** Gathers the rows of a table, day by day. */
export class RowGatherer<Content> {
  readonly all = new Map<string, Row<Content>>();
  held: ReadonlyMap<string, Content> = new Map();

  /** What each row holds from the day on, by its key. A row that is left out holds nothing. */
  from(day: Day, contents: ReadonlyMap<string, Content>): void {
    if (contents === this.held) return;
    for (const key of this.held.keys()) if (!contents.has(key)) this.note(key, day);
    contents.forEach((content, key) => content !== this.held.get(key) && this.note(key, day, content));
    this.held = contents;
  }

  private note(key: string, day: Day, content?: Content): void {
    const row = getOrCreate(this.all, key, (): Row<Content> => ({ days: [], contents: [] }));
    row.days.push(day);
    row.contents.push(content);
  }
}
