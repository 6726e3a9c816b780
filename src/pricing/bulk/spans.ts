/** Past any day number. Unlike Infinity it is a small integer, which keeps the index's code simple for V8. */
export const OPEN = 1_000_000;

/** All of time, cut into spans of days, which are numbered from 0. A day's span is found in a step or two. */
export class Spans {
  /** Each span's last day. */
  readonly lasts: Int32Array;
  private readonly origin: number;
  private readonly shift: number;
  /** For each 2^`shift` days from the first start, the span that they begin in. */
  private readonly table: Int32Array;

  /** `starts` are the first days of every span but the first, in order. */
  constructor(starts: readonly number[]) {
    this.lasts = Int32Array.from([...starts, OPEN + 1].map((day) => day - 1));
    this.origin = (starts[0] ?? 0) | 0;
    const length = (starts.at(-1) ?? 0) - this.origin;
    this.shift = 32 - Math.clz32(length / (starts.length + 1) / 4);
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
}

export const inOrder = (days: readonly number[]): number[] => [...new Set(days)].sort((a, b) => a - b);
