import { UNKNOWN } from '../../../events/values/figure';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, hasRates } from '../../../projections/timeline/charges';
import type { RunRates } from '../runs';
import { changeLifetime } from './lifetime';
import { inOrder, OPEN, Spans } from './spans';

/** All that a bill's formulas, warnings and refusals can owe to one charge, but its rates, from a day on. */
export interface Mark {
  readonly day: number;
  readonly text: string;
  readonly hasRate: boolean;
}

export function markCharge(tariff: Tariff, day: number, state: Charge, { basis, bounds, rates }: RunRates): Mark {
  const { parts, lapsed, reshapedBy } = state;
  let flags = reshapedBy.length > 0 ? 1 : 0;
  // The refusal of a stale bill names what is overdue.
  let overdue = '';
  for (const { dated, component } of lapsed.length > 0 ? [...parts, ...lapsed] : parts) {
    const { isProposed, isInterim, gapFrom, staleFrom } = changeLifetime(tariff, dated);
    flags |= +isProposed | (+isInterim << 1) | (+(dated.change.basis === 'reported') << 2) | (+(day >= gapFrom) << 3);
    if (day >= staleFrom) overdue += ` ${dated.commit.head.position}:${dated.index}:${component}`;
  }
  const hasRate = hasRates([state]);
  const names = overdue && parts.map(({ component }) => component).join();
  return {
    day,
    hasRate,
    text: `${basis} ${bounds.join()} ${flags} ${+hasRate}${+(rates[0] === UNKNOWN)}${overdue} ${names}`,
  };
}

/** A period that reaches past the index. */
export const PAST_THE_INDEX = -1;

/** Numbers periods by the marks of all their charges, so that periods with one number can share a plan. */
export class Conditions {
  private readonly spans: Spans;
  private readonly numbers = new Map<string, number>();
  private readonly bySpan: readonly number[];
  private readonly hasRates: readonly boolean[];
  private readonly crossings = new Map<number, number>();

  /** `end` is the first day that is past the index. */
  constructor(
    charges: readonly (readonly Mark[])[],
    private readonly end: number,
  ) {
    const starts = inOrder(charges.flatMap((marks) => marks.map(({ day }) => day)));
    const bySpan = [-OPEN, ...starts].map((start) => charges.map((marks) => marks.findLast(({ day }) => day <= start)));
    this.spans = new Spans(starts);
    this.bySpan = bySpan.map((marks) => this.number(marks.map((mark) => mark?.text).join('\n')));
    this.hasRates = bySpan.map((marks) => marks.some((mark) => mark?.hasRate));
  }

  /** Of the days from `first` to `last`, or of `first` alone if that is later. */
  between(first: number, last: number): number {
    const { spans, bySpan } = this;
    if (first >= this.end || last >= this.end) return PAST_THE_INDEX;
    const from = spans.at(first);
    return (spans.lasts[from] as number) >= last ? (bySpan[from] as number) : this.across(from, spans.at(last));
  }

  firstDayWithoutRates(first: number, last: number): number | undefined {
    const { spans } = this;
    for (let day = first; day === first || day <= last; day = (spans.lasts[spans.at(day)] as number) + 1)
      if (!this.hasRates[spans.at(day)]) return day;
    return undefined;
  }

  private across(from: number, to: number): number {
    const { bySpan } = this;
    const name = (): number => this.number(`across ${[...new Set(bySpan.slice(from, to + 1))].join()}`);
    return entryOf(this.crossings, from * bySpan.length + to, name);
  }

  private number(name: string): number {
    return entryOf(this.numbers, name, () => this.numbers.size);
  }
}
