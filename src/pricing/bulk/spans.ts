/** Past any day number. */
export const OPEN = 1_000_000;

interface Table {
  /** Each span's last day. */
  readonly lasts: Int32Array;
  readonly shift: number;
  /** For each 2^`shift` days from the first start, the span that they begin in. */
  readonly spans: Int32Array;
}

/** The latest for each number of starts. Classes mostly change on the same days, and one table stays in the cache. */
const tables = new Map<number, Table>();
const TABLES_KEPT = 100;

function tableFor(starts: readonly number[]): Table {
  const known = tables.get(starts.length);
  let same = 0;
  while (known && same < starts.length && known.lasts[same] === (starts[same] as number) - 1) same++;
  if (known && same === starts.length) return known;
  const [first = 0] = starts;
  const length = (starts.at(-1) ?? 0) - first;
  const shift = 32 - Math.clz32(length / (starts.length + 1) / 8);
  const spans = new Int32Array((length >> shift) + 1);
  for (let at = 0, span = 0; at < spans.length; at++) {
    while (span < starts.length && (starts[span] as number) <= first + (at << shift)) span++;
    spans[at] = span;
  }
  if (tables.size === TABLES_KEPT) tables.clear();
  const table = { lasts: Int32Array.from([...starts, OPEN + 1], (day) => day - 1), shift, spans };
  tables.set(starts.length, table);
  return table;
}

/** All of time, cut into spans of days, which are numbered from 0. A day's span is found in a step or two. */
export class Spans {
  readonly lasts: Int32Array;
  private readonly origin: number;
  private readonly shift: number;
  private readonly table: Int32Array;

  /** `starts` are the first days of every span but the first, in order. */
  constructor(starts: readonly number[]) {
    ({ lasts: this.lasts, shift: this.shift, spans: this.table } = tableFor(starts));
    this.origin = (starts[0] ?? 0) | 0;
  }

  at(day: number): number {
    const { lasts, origin, table } = this;
    if (day < origin) return 0;
    let span = table[Math.min((day - origin) >> this.shift, table.length - 1)] as number;
    while ((lasts[span] as number) < day) span++;
    return span;
  }

  lastAt(span: number): number {
    return this.lasts[span] as number;
  }
}
