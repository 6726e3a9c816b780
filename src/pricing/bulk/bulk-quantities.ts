import { attempt, RatebookError } from '../../../events/values/error';
import { countDecimals, Exact, type Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { commonDenominator, ROUNDOFF } from '../formula/estimates';
import type { DailyFigure, Quantities } from '../formula/formula';

/** The most figures that one input can hold. */
export const MOST_FIGURES = 60;
const SPAN_BITS = 16;
const MISSING = [0, 0, 0];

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

/** A daily figure's sums, of which the latest are kept. `between` leaves its result in these fields. */
class DailySums {
  value = NaN;
  error = NaN;
  denominator = NaN;
  /** By a hash of the span: its key, and the three figures. */
  private readonly known = new Float64Array(4 << SPAN_BITS).fill(NaN);

  constructor(
    private readonly daily: DailyFigure,
    private readonly shared: Quantities,
  ) {}

  /** False if a day is missing. */
  between(after: number, last: number): boolean {
    const { known } = this;
    // A period that has a plan is under 4,096 days long.
    const key = 4096 * after + last - after;
    const at = 4 * (Math.imul(key, 0x9e3779b1) >>> (32 - SPAN_BITS));
    if (known[at] !== key) known.set([key, ...(last - after > 1 ? this.addUp(after, last) : this.oneDay(last))], at);
    this.value = known[at + 1] as number;
    this.error = known[at + 2] as number;
    this.denominator = known[at + 3] as number;
    return this.denominator > 0;
  }

  /** In two parts, which meet on the roundest day number between them, so that many spans share each part. */
  private addUp(after: number, last: number): number[] {
    const shift = 31 - Math.clz32(after ^ (last - 1));
    const middle = ((last - 1) >> shift) << shift;
    if (!this.between(after, middle)) return MISSING;
    const { value, error, denominator } = this;
    if (!this.between(middle, last)) return MISSING;
    const sum = value + this.value;
    return [sum, error + this.error + ROUNDOFF * Math.abs(sum), commonDenominator(denominator, this.denominator)];
  }

  private oneDay(day: number): number[] {
    const found = attempt(() => this.daily.between(day - 1, day, this.shared));
    if (found instanceof RatebookError) return MISSING;
    const value = Number(found.times) / found.over;
    return [value, 2 * ROUNDOFF * Math.abs(value), found.over * Number(`1e${countDecimals(found.times)}`)];
  }
}

/** The quantities of one bill after another. The caller fills each input's slot, so that pricing allocates nothing. */
export class BulkQuantities {
  private readonly slots = new Map<string, Slot>();
  private readonly sums = new Map<string, DailySums>();

  /** `shared` has what all the bills have in common, such as daily temperatures. */
  constructor(private readonly shared: Quantities) {}

  slot(field: string): Slot {
    return getOrCreate(this.slots, field, () => new Float64Array(1 + 2 * MOST_FIGURES));
  }

  /** Fills the slots of these inputs. False if one has more figures than a slot holds. */
  fill(fields: readonly string[], given: object): boolean {
    return fields.every((field) => {
      const value = (given as Record<string, unknown>)[field];
      const figures = typeof value === 'string' ? [value] : Array.isArray(value) ? (value as Figure[]) : [];
      if (figures.length <= MOST_FIGURES) fillSlot(this.slot(field), figures);
      return figures.length <= MOST_FIGURES;
    });
  }

  dailySums(daily: DailyFigure): DailySums {
    return getOrCreate(this.sums, daily.name, () => new DailySums(daily, this.shared));
  }

  /** As near as the slots hold them, which is enough to word a refusal that is proved. */
  approximate(): Quantities {
    const figures = (slot: Slot): Figure[] =>
      Array.from({ length: slot[0] as number }, (_, at) => new Exact(slot[2 * at + 1] as number).toFixed());
    const filled = [...this.slots].map(([field, slot]) => [field, figures(slot)] as const);
    return { ...this.shared, ...Object.fromEntries(filled) };
  }
}
