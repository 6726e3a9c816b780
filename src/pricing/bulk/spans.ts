import { LRUCache } from 'lru-cache';

/** Past any day number. Unlike Infinity it is a small integer, which keeps the index's code simple for V8. */
export const OPEN = 1_000_000;

/** A run of days, as day numbers. */
export type Days = Readonly<Record<'first' | 'last', number>>;

/** Classes mostly change on the same days, and spans that they share stay in the processor's cache. */
const shared = new LRUCache<string, Spans>({ max: 100 });

/** All of time, cut into spans of days, which are numbered from 0. A day's span is found in a step or two. */
export class Spans {
  /** Each span's last day. */
  readonly lasts: Int32Array;
  private readonly origin: number;
  private readonly shift: number;
  /** For each 2^`shift` days from the first start, the span that they begin in. */
  private readonly table: Int32Array;

  /** `starts` are the first days of every span but the first, in order. */
  static from(starts: readonly number[]): Spans {
    const key = starts.join();
    const spans = shared.get(key) ?? new Spans(starts);
    shared.set(key, spans);
    return spans;
  }

  private constructor(starts: readonly number[]) {
    this.lasts = Int32Array.from([...starts, OPEN + 1].map((day) => day - 1));
    this.origin = (starts[0] ?? 0) | 0;
    const length = (starts.at(-1) ?? 0) - this.origin;
    this.shift = 32 - Math.clz32(length / (starts.length + 1) / 8);
    this.table = new Int32Array((length >> this.shift) + 1);
    for (let at = 0, span = 0; at < this.table.length; at++) {
      while ((this.lasts[span] as number) < this.origin + (at << this.shift)) span++;
      this.table[at] = span;
    }
  }

  at(day: number): number {
    const { lasts, origin, table } = this;
    if (day < origin) return 0;
    let span = table[Math.min((day - origin) >> this.shift, table.length - 1)] as number;
    while ((lasts[span] as number) < day) span++;
    return span;
  }

  /** The day before this day's span, and its last. */
  around(day: number): [after: number, last: number] {
    const span = this.at(day);
    return [this.lasts[span - 1] ?? -OPEN, this.lasts[span] as number];
  }
}

export const inOrder = (days: readonly number[]): number[] => [...new Set(days)].sort((a, b) => a - b);
