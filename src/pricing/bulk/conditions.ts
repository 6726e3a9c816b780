import { UNKNOWN } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { isBilled } from '../../../projections/timeline/charges';
import type { ChargeFrom, ChargeHistory } from './charge-history';
import { lifetimes } from './lifetime';
import { inOrder, OPEN, Spans } from './spans';

/** All that a bill's formulas, warnings and refusals can owe to one charge, but its rates. */
interface Mark {
  readonly day: number;
  readonly name: string;
  readonly hasRate: boolean;
}

function markCharge(tariff: Tariff, { day, charge, layout }: ChargeFrom): Mark {
  const { parts, lapsed, reshapedBy, blocks } = charge;
  const changes = [...parts, ...lapsed].map(({ dated }) => lifetimes(tariff)(dated));
  const known = isBilled(charge) ? blocks.map(({ rate }) => rate !== UNKNOWN) : [];
  const flags = [
    known.includes(true),
    known[0] === false,
    changes.some((it) => it.isReported),
    changes.some((it) => it.isProposed) || reshapedBy.length > 0,
    changes.some((it) => it.isInterim),
    changes.some((it) => day >= it.gapFrom),
  ];
  // The refusal of a stale bill names what is overdue.
  const overdue = changes.map(({ dated, staleFrom }) => day >= staleFrom && [dated.commit.head.position, dated.index]);
  const stale = overdue.some(Boolean) && [overdue, parts.map(({ component }) => component)];
  return { day, name: JSON.stringify([layout, flags, stale]), hasRate: known.includes(true) };
}

/** From each day on which the mark changes. */
function markHistory(tariff: Tariff, { states }: ChargeHistory): Mark[] {
  const marks = states.map((state) => markCharge(tariff, state));
  return marks.filter(({ name }, at) => name !== marks[at - 1]?.name);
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
  /** The first day that is past the index. */
  readonly end: number;

  /** `start` is the first day of the index. */
  constructor(
    tariff: Tariff,
    histories: readonly ChargeHistory[],
    private readonly start: number,
  ) {
    const charges = histories.map((history) => markHistory(tariff, history));
    const starts = inOrder(charges.flat().map(({ day }) => day));
    const bySpan = [-OPEN, ...starts].map((first) => charges.map((marks) => marks.findLast(({ day }) => day <= first)));
    this.end = Math.min(OPEN, ...histories.map(({ end }) => end));
    this.spans = Spans.from(starts);
    this.bySpan = bySpan.map((marks) => this.number(marks.map((mark) => mark?.name).join('\n')));
    this.hasRates = bySpan.map((marks) => marks.some((mark) => mark?.hasRate));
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
