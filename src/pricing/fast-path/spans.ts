/** Past any day number. */
export const OPEN = 1_000_000;

/** For each 2^`shift` days from the first start, the span that they begin in. */
interface Table {
  readonly starts: readonly number[];
  readonly shift: number;
  readonly spans: Int32Array;
}

/** The latest for each number of starts. Classes mostly change on the same days, and one table stays in the cache. */
const tables = new Map<number, Table>();
const TABLES_KEPT = 100;

function tableFor(starts: readonly number[]): Table {
  const known = tables.get(starts.length);
  if (known?.starts.every((day, at) => day === starts[at])) return known;
  const [first = 0] = starts;
  const length = (starts.at(-1) ?? 0) - first;
  const shift = 32 - Math.clz32(length / (starts.length + 1) / 8);
  const spans = new Int32Array((length >> shift) + 1);
  for (let at = 0, span = 0; at < spans.length; at++) {
    while (span < starts.length && (starts[span] as number) <= first + (at << shift)) span++;
    spans[at] = span;
  }
  if (tables.size === TABLES_KEPT) tables.clear();
  tables.set(starts.length, { starts, shift, spans });
  return { starts, shift, spans };
}

/**
 * All of time, cut into spans of days, each with a record of numbers whose first is its last day. A day's record is
 * found in a step or two. They are in one array, since a file's rows jump about and each trip to memory counts.
 */
export class Spans {
  /** The records, `width` numbers each. */
  readonly cells: Float64Array;
  private readonly origin: number;
  private readonly shift: number;
  private readonly table: Int32Array;

  /** `starts` are the first days of every span but the first, in order. The records' last days are filled in. */
  constructor(
    starts: readonly number[],
    readonly width = 1,
    records?: ArrayLike<number>,
  ) {
    ({ shift: this.shift, spans: this.table } = tableFor(starts));
    this.origin = (starts[0] ?? 0) | 0;
    const cells = (this.cells = new Float64Array((starts.length + 1) * width));
    if (records) cells.set(records);
    for (let at = 0; at < starts.length; at++) cells[at * width] = (starts[at] as number) - 1;
    cells[cells.length - width] = OPEN;
  }

  /** Where the day's record begins. */
  at(day: number): number {
    const { cells, origin, table, width } = this;
    if (day < origin) return 0;
    let place = width * (table[Math.min((day - origin) >> this.shift, table.length - 1)] as number);
    while ((cells[place] as number) < day) place += width;
    return place;
  }

  /** Fetches the records about a day from memory. Nothing waits for the result, so many rows' fetches overlap. */
  fetch(day: number): number {
    const { cells, table } = this;
    const place =
      this.width * (table[Math.min(Math.max(0, day - this.origin) >> this.shift, table.length - 1)] as number);
    return (cells[place] as number) + (cells[Math.min(place + 2 * this.width - 1, cells.length - 1)] as number);
  }

  lastAt(place: number): number {
    return (this.cells[place] as number) | 0;
  }
}
