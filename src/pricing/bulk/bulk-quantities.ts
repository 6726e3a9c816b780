import { RatebookError } from '../../../events/values/error';
import { countDecimals, Exact, type Figure } from '../../../events/values/figure';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { commonDenominator, ROUNDOFF } from '../formula/estimates';
import type { DailyFigure, Quantities } from '../formula/formula';

/** The most figures that one input can hold. */
export const MOST_FIGURES = 60;
const SPANS_KEPT = 20_000;

/** How many figures an input has, and then each one's value and denominator. */
export type Slot = Float64Array;

export function fillSlot(slot: Slot, figures: readonly Figure[]): void {
  slot[0] = figures.length;
  for (let at = 0; at < figures.length; at++) {
    const figure = figures[at] as Figure;
    slot[2 * at + 1] = Number(figure);
    slot[2 * at + 2] = 10 ** countDecimals(figure);
  }
}

interface DailySum {
  readonly value: number;
  readonly error: number;
  readonly denominator: number;
}

/** A daily figure's sums. Each day is worked out once, and each span added up once. */
class DailySums {
  private readonly known = new Map<number, DailySum | null>();

  constructor(
    private readonly daily: DailyFigure,
    private readonly shared: Quantities,
  ) {}

  /** Null if a day is missing. */
  between(after: number, last: number): DailySum | null {
    // A period that has a plan is under 4,096 days long.
    const key = 4096 * after + last - after;
    let found = this.known.get(key);
    if (found !== undefined) return found;
    if (this.known.size >= SPANS_KEPT) this.known.clear();
    this.known.set(key, (found = last - after > 1 ? this.addUp(after, last) : this.oneDay(last)));
    return found;
  }

  private addUp(after: number, last: number): DailySum | null {
    const sum = { value: 0, error: 0, denominator: 1 };
    for (let day = after; day < last; day++) {
      const each = this.between(day, day + 1);
      if (!each) return null;
      sum.value += each.value;
      sum.error += each.error + ROUNDOFF * Math.abs(sum.value);
      sum.denominator = commonDenominator(sum.denominator, each.denominator);
    }
    return sum;
  }

  private oneDay(day: number): DailySum | null {
    try {
      const { times, over } = this.daily.between(day - 1, day, this.shared);
      const value = Number(times) / over;
      return { value, error: 2 * ROUNDOFF * Math.abs(value), denominator: over * 10 ** countDecimals(times) };
    } catch (error) {
      if (error instanceof RatebookError) return null;
      throw error;
    }
  }
}

/** The quantities of one bill after another. The caller fills each input's slot, so that pricing allocates nothing. */
export class BulkQuantities {
  private readonly slots = new Map<string, Slot>();
  private readonly sums = new Map<string, DailySums>();

  /** `shared` has what all the bills have in common, such as daily temperatures. */
  constructor(private readonly shared: Quantities) {}

  slot(field: string): Slot {
    return entryOf(this.slots, field, () => new Float64Array(1 + 2 * MOST_FIGURES));
  }

  dailySums(daily: DailyFigure): DailySums {
    return entryOf(this.sums, daily.name, () => new DailySums(daily, this.shared));
  }

  /** As near as the slots hold them, which is enough to word a refusal that is proved. */
  approximate(): Quantities {
    const figures = (slot: Slot): Figure[] =>
      Array.from({ length: slot[0] as number }, (_, at) => new Exact(slot[2 * at + 1] as number).toFixed());
    const filled = [...this.slots].map(([field, slot]) => [field, figures(slot)] as const);
    return { ...this.shared, ...Object.fromEntries(filled) };
  }
}
