import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { ChargeState } from './charge-states';
import type { Lifetime } from './lifetime';
import { inOrder, OPEN, Spans } from './spans';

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
    const { isReported, isProposed, isInterim, staleFrom, gapFrom } = changes[at] as Lifetime;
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
export class ChargeMarks {
  readonly marks: { readonly day: number; readonly mark: number; readonly overdue: string }[] = [];

  /** `layout` is equal where the charge's basis and bounds are, and 0 if it is not billed. */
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

  /** `start` is the first day of the index, and `end` is the first that is past it. */
  constructor(
    charges: readonly ChargeMarks[],
    private readonly start: number,
    readonly end: number,
  ) {
    const starts = inOrder(charges.flatMap(({ marks }) => marks.map(({ day }) => day)));
    const bySpan = [-OPEN, ...starts].map((start) =>
      charges.map(({ marks }) => marks.findLast(({ day }) => day <= start)),
    );
    this.spans = Spans.from(starts);
    this.bySpan = bySpan.map((marks) =>
      this.number(marks.map((mark) => mark && `${mark.mark}${mark.overdue}`).join('\n')),
    );
    this.hasRates = bySpan.map((marks) => marks.some((mark) => (mark?.mark ?? 0) & HAS_RATE));
  }

  /** Of the days from `first` to `last`, or of `first` alone if that is later. */
  between(first: number, last: number): number {
    const { spans, bySpan } = this;
    if (first < this.start || first >= this.end || last >= this.end) return PAST_THE_INDEX;
    const from = spans.at(first);
    return (spans.lasts[from] as number) >= last ? (bySpan[from] as number) : this.across(from, spans.at(last));
  }

  firstDayWithoutRates(first: number, last: number): number | undefined {
    const { spans } = this;
    for (let day = first; day === first || day <= last; day = spans.around(day)[1] + 1)
      if (!this.hasRates[spans.at(day)]) return day;
    return undefined;
  }

  private across(from: number, to: number): number {
    const { bySpan } = this;
    const name = (): number => this.number(`across ${[...new Set(bySpan.slice(from, to + 1))].join()}`);
    return getOrCreate(this.crossings, from * bySpan.length + to, name);
  }

  private number(name: string): number {
    return getOrCreate(this.numbers, name, () => this.numbers.size);
  }
}
