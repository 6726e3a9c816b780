import { entryOf } from '../../../projections/ordering/sorted-list';
import type { ChargeState } from './charge-states';
import type { IndexedChange } from './indexed-change';
import type { Watcher } from './indexed-rates';
import { OPEN, Spans } from './spans';

const HAS_RATE = 1;
const FIRST_BLOCK_UNKNOWN = 2;
const REPORTED = 4;
const PROPOSED = 8;
const INTERIM = 16;
const GAP = 32;
const STALE = 64;
const FLAGS = 128;

function evidenceFlags({ changes, reshapedBy }: ChargeState, day: number): number {
  let flags = reshapedBy.length > 0 ? PROPOSED : 0;
  for (let at = 0; at < changes.length; at++) {
    const { isReported, isProposed, isInterim, staleFrom, gapFrom } = changes[at] as IndexedChange;
    flags |= (isReported ? REPORTED : 0) | (isProposed ? PROPOSED : 0) | (isInterim ? INTERIM : 0);
    flags |= (day >= staleFrom ? STALE : 0) | (day >= gapFrom ? GAP : 0);
  }
  return flags;
}

/** The refusal of a stale bill names what is overdue. */
function overdueNames({ changes, parts }: ChargeState, day: number): string {
  const overdue = changes.map(({ dated, staleFrom }) => day >= staleFrom && [dated.commit.head.position, dated.index]);
  return JSON.stringify([overdue, parts.map(({ component }) => component)]);
}

/** All that a bill's formulas, warnings and refusals can owe to one charge, but its rates, from each day on which that changes. */
export class ChargeMarks implements Watcher {
  readonly marks: { readonly day: number; readonly mark: number; readonly overdue: string }[] = [];

  watch(day: number, state: ChargeState, layout: number, rates: Float64Array, blocks: number): void {
    let known = 0;
    for (let at = 0; at < blocks; at++)
      known |= !Number.isNaN(rates[at]) ? HAS_RATE : at === 0 ? FIRST_BLOCK_UNKNOWN : 0;
    const mark = FLAGS * layout + known + evidenceFlags(state, day);
    const overdue = (mark & STALE) === 0 ? '' : overdueNames(state, day);
    const last = this.marks.at(-1);
    if (mark !== last?.mark || overdue !== last.overdue) this.marks.push({ day, mark, overdue });
  }
}

/** A period that reaches past the index. */
export const PAST_THE_INDEX = -1;

/** Numbers periods by the marks of all their charges, so that periods with one number can share a plan. */
export class Conditions {
  readonly spans: Spans;
  private readonly numbers = new Map<string, number>();
  private readonly bySpan: readonly number[];
  private readonly hasRates: readonly boolean[];
  private readonly crossings = new Map<number, number>();

  constructor(
    charges: readonly ChargeMarks[],
    private readonly end: number,
  ) {
    const starts = [...new Set(charges.flatMap(({ marks }) => marks.map(({ day }) => day)))].sort((a, b) => a - b);
    const reached = charges.map(() => -1);
    const marksBySpan = [-OPEN, ...starts].map((start) =>
      charges.map(
        ({ marks }, at) =>
          marks[(reached[at] = (reached[at] as number) + Number(marks[(reached[at] as number) + 1]?.day === start))],
      ),
    );
    this.spans = new Spans(starts);
    this.bySpan = marksBySpan.map((all) =>
      this.number(all.map((it) => `${it?.mark ?? 0}${it?.overdue ?? ''}`).join(' ')),
    );
    this.hasRates = marksBySpan.map((all) => all.some((it) => ((it?.mark ?? 0) & HAS_RATE) !== 0));
  }

  /** Of the days from `first` to `last`, or of `first` alone if that is later. */
  between(first: number, last: number): number {
    const { spans, bySpan } = this;
    if (first >= this.end || last >= this.end) return PAST_THE_INDEX;
    const from = spans.at(first);
    if (spans.lastAt(from) >= last) return bySpan[from] as number;
    const to = spans.at(last);
    const key = from * bySpan.length + to;
    return (
      this.crossings.get(key) ??
      entryOf(this.crossings, key, () => this.number(`across ${[...new Set(bySpan.slice(from, to + 1))].join()}`))
    );
  }

  /** The last day that is sure to have this day's marks. */
  lastWith(day: number): number {
    return Math.min(this.spans.lastAt(this.spans.at(day)), this.end - 1);
  }

  firstDayWithoutRates(first: number, last: number): number | undefined {
    for (let day = first; ; day = this.lastWith(day) + 1) {
      if (!this.hasRates[this.spans.at(day)]) return day;
      if (this.lastWith(day) >= last) return undefined;
    }
  }

  private number(name: string): number {
    return entryOf(this.numbers, name, () => this.numbers.size);
  }
}
