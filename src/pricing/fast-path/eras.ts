import { lastIndexWhere } from '../../../projections/ordering/sorted-list';
import type { Boundaries } from '../mechanism';

const DAYS_KEPT = 4096;
const NO_DAY = -(2 ** 31);

const sorted = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);
const countUpTo = (steps: readonly number[], value: number): number =>
  lastIndexWhere(steps, (step) => step <= value) + 1;

/**
 * Cuts time into eras at a class's boundaries. Two periods that start in one era, end in one era and are alike in
 * length have the same plan, but for its days.
 */
export class Eras {
  /** The days last asked about, each followed by its era. */
  private readonly recent = new Int32Array(2 * DAYS_KEPT).fill(NO_DAY);
  private readonly days: number[];
  private readonly yearly: number[];
  private readonly lengths: number[];

  constructor(boundaries: readonly Boundaries[]) {
    const isDoubled = boundaries.some(({ alsoDayAfter }) => alsoDayAfter);
    const all = (kind: 'days' | 'yearly' | 'lengths'): number[] => {
      const declared = boundaries.flatMap((each) => each[kind] ?? []);
      return sorted(new Set(isDoubled && kind !== 'lengths' ? declared.flatMap((day) => [day, day + 1]) : declared));
    };
    [this.days, this.yearly, this.lengths] = [all('days'), all('yearly'), all('lengths')];
  }

  /** The same number for periods that share a plan. `from` and `to` are read dates, as day numbers. */
  keyOf(from: number, to: number): number {
    return (this.eraOf(from + 1) * 2 ** 20 + this.eraOf(to)) * 2 ** 12 + countUpTo(this.lengths, to - from);
  }

  private eraOf(day: number): number {
    const { recent } = this;
    const at = 2 * (day & (DAYS_KEPT - 1));
    if (recent[at] !== day) recent.set([day, this.workOutEra(day)], at);
    return recent[at + 1] as number;
  }

  private workOutEra(day: number): number {
    const date = new Date(day * 86_400_000);
    const turns = (date.getUTCFullYear() - 1900) * this.yearly.length;
    return (
      countUpTo(this.days, day) + turns + countUpTo(this.yearly, 100 * (date.getUTCMonth() + 1) + date.getUTCDate())
    );
  }
}
