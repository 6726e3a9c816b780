import type { ChargeOfClass } from './charge-states';
import { DECIMALS, NO_DECIMALS, type Runs, SHAPE_SHIFT } from './runs';
import { TENS } from './scaled';
import { type Shape, SHAPES } from './shape';
import { Spans } from './spans';

/** In place of a rate that is unknown, or needs more than 32 bits. */
export const ELSEWHERE = -(2 ** 31);

/** A charge through all of time, in runs of days with the same blocks and rates. */
export class RateSpans extends Spans {
  /** The records, `width` numbers each. They are small, since a file's rows jump about and each trip to memory counts. */
  readonly cells: Int32Array;
  readonly width: number;
  /** Spans of days with the same marks, and those marks. */
  readonly marked: Spans;
  readonly marks: Int32Array;
  readonly of: ChargeOfClass;
  private readonly elsewhere: readonly number[] | undefined;

  constructor(of: ChargeOfClass, { starts, width, records, markStarts, marks }: Runs) {
    super(starts);
    const cells = (this.cells = new Int32Array(records));
    for (let at = 0; at < cells.length; at++) if (cells[at] !== records[at]) cells[at] = ELSEWHERE;
    this.elsewhere = cells.includes(ELSEWHERE) ? records : undefined;
    this.width = width;
    this.marked = new Spans(markStarts);
    this.marks = new Int32Array(marks);
    this.of = of;
  }

  runs(): Runs {
    const { width, marked, marks } = this;
    const records = [...(this.elsewhere ?? this.cells)];
    return { starts: this.starts(), width, records, markStarts: marked.starts(), marks: [...marks] };
  }

  /** Undefined where it is not billed. */
  shapeAt(run: number): Shape | undefined {
    return SHAPES[(this.cells[run * this.width] as number) >> SHAPE_SHIFT];
  }

  /** Those of the run's rates. NaN if it is declined. */
  decimalsAt(run: number): number {
    const decimals = (this.cells[run * this.width] as number) & DECIMALS;
    return decimals === NO_DECIMALS ? NaN : decimals;
  }

  /** A block's rate in a run, to `decimals`. */
  rateAt(run: number, block: number, decimals: number): number {
    const place = run * this.width + 1 + block;
    const digits = this.cells[place] === ELSEWHERE ? this.elsewhere?.[place] : this.cells[place];
    return (digits as number) * (TENS[decimals - this.decimalsAt(run)] as number);
  }

  /** The most decimals that the rates have from one day to another. NaN if some of the days are declined. */
  mostDecimals(first: number, last: number): number {
    let most = 2;
    for (let run = this.at(first); ; run++) {
      most = Math.max(most, this.decimalsAt(run));
      if (this.lastAt(run) >= last) return most;
    }
  }
}
