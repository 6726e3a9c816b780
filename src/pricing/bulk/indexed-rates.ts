import { countDecimals, type Figure, UNKNOWN } from '../../../events/values/figure';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { NO_BOUND } from '../formula/formula';
import type { RunRates } from '../runs';
import { Spans } from './spans';

/** In the table, in place of a rate. */
export const UNKNOWN_RATE = -1e30;

const denominator = (figures: readonly Figure[]): number =>
  Number(`1e${figures.reduce((most, figure) => Math.max(most, countDecimals(figure)), 0)}`);

/** A charge's rates through all of time, in runs of days with the same blocks and rates, as a program reads them. */
export class IndexedRates extends Spans {
  /** `width` numbers for each run: where its layout starts, and each block's rate. */
  readonly runs: Float64Array;
  readonly width: number;
  /** Of every rate. */
  readonly denominator: number;
  /** For each layout: its basis, its bounds' denominator, and where each block starts. */
  readonly layouts: Float64Array;

  /** `starts` are the first days of every run but the first. */
  constructor(starts: readonly number[], runs: readonly RunRates[]) {
    super(starts);
    const width = (this.width = 1 + runs.reduce((most, { rates }) => Math.max(most, rates.length), 1));
    const [places, layouts] = [new Map<string, number>(), [] as number[]];
    this.runs = new Float64Array(runs.length * width).fill(UNKNOWN_RATE);
    runs.forEach(({ basis, bounds, rates }, run) => {
      this.runs[run * width] = entryOf(places, `${basis} ${bounds.join()}`, () => {
        const ends = Array.from({ length: width - 1 }, (_, at) => Number(bounds[at] ?? NO_BOUND));
        return layouts.push(basis, denominator(bounds), 0, ...ends) - width - 2;
      });
      for (const [block, rate] of rates.entries())
        if (rate !== UNKNOWN) this.runs[run * width + 1 + block] = Number(rate);
    });
    this.denominator = denominator(runs.flatMap(({ rates }) => rates));
    this.layouts = Float64Array.from(layouts);
  }
}
