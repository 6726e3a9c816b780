/** Past any day number. */
export const OPEN = 1_000_000;

/** All of time, cut into spans of days. A table finds a day's span in a step or two, however many there are. */
export class Spans {
  /** Each span's last day. */
  readonly lasts: Int32Array;
  private readonly origin: number;
  private readonly shift: number;
  private readonly buckets: Int32Array;

  /** `starts` are the first days of every span but the first, in order. */
  constructor(starts: readonly number[]) {
    const lasts = (this.lasts = new Int32Array(starts.length + 1).fill(OPEN));
    for (let at = 0; at < starts.length; at++) lasts[at] = (starts[at] as number) - 1;
    this.origin = (starts[0] ?? 0) | 0;
    const length = (starts.at(-1) ?? 0) - this.origin;
    this.shift = 32 - Math.clz32(length / lasts.length / 1.5);
    this.buckets = new Int32Array((length >> this.shift) + 1);
    for (let bucket = 0, at = 0; bucket < this.buckets.length; bucket++) {
      while ((lasts[at] as number) < this.origin + (bucket << this.shift)) at++;
      this.buckets[bucket] = at;
    }
  }

  at(day: number): number {
    const { buckets, lasts } = this;
    if (day < this.origin) return 0;
    let at = buckets[Math.min((day - this.origin) >> this.shift, buckets.length - 1)] as number;
    while ((lasts[at] as number) < day) at++;
    return at;
  }
}
