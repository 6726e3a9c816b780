import type { Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Certainty } from '../../../projections/timeline/evidence';
import { EXAMPLES_KEPT, type Periods, SKIPPED } from '../usage';
import { ExactSum } from './exact-sum';
import type { Outcome, Outcomes } from './outcome';
import { less, type RowResult, VERDICTS } from './result';

export interface Sums {
  readonly rows: number;
  readonly therms: Figure;
  readonly total: Figure;
  readonly totalBefore: Figure;
}

export interface TallyPart {
  readonly failed: Sums;
  readonly classes: readonly (Sums & { readonly code: string })[];
  /** In the order of `VERDICTS`. `total` is of the differences. */
  readonly verdicts: readonly Sums[];
  readonly outcomes: readonly Outcome[];
  readonly firstErrors: readonly { readonly order: number; readonly line: number; readonly error: string }[];
  readonly certaintiesBefore: readonly Certainty[];
  readonly rowsChanged: number;
}

class Totals {
  rows = 0;
  readonly therms = new ExactSum();
  readonly total = new ExactSum();
  readonly totalBefore = new ExactSum();

  get sums(): Sums {
    const { rows, therms, total, totalBefore } = this;
    return {
      rows,
      therms: therms.value.toFixed(),
      total: total.value.toFixed(),
      totalBefore: totalBefore.value.toFixed(),
    };
  }
}

/** Adds the rows up as they go by. */
export class Tally {
  private readonly failed = new Totals();
  private readonly classes = new Map<string, Totals>();
  private readonly verdicts = VERDICTS.map(() => new Totals());
  private readonly firstErrors: { order: number; line: number; error: string }[] = [];
  private readonly certaintiesBefore = new Set<Certainty>();
  private rowsChanged = 0;
  private readonly byNumber: (Totals | undefined)[] = [];

  /** `results` are those of the rows from `start` to `end`. */
  add({ states, rows }: Periods, start: number, end: number, results: readonly RowResult[], order: number): void {
    for (let row = start; row < end; row++)
      if (states[row] !== SKIPPED) this.addRow(results[row - start] as RowResult, rows.lines[row] as number, order);
  }

  private addRow(result: RowResult, line: number, order: number): void {
    const { outcome, therms, total, billed, outcomeBefore } = result;
    const totals = outcome ? this.classTotals(result) : this.failed;
    totals.rows++;
    if (typeof therms === 'object') totals.therms.addScaled(therms.digits, therms.decimals);
    else if (therms !== undefined) totals.therms.add(therms);
    if (!outcome) {
      if (totals.rows <= EXAMPLES_KEPT) this.firstErrors.push({ order, line, error: result.error });
      return;
    }
    outcome.rows++;
    totals.total.addScaled(total, 2);
    if (billed !== undefined) {
      const difference = less(billed, total);
      const verdict = this.verdicts[result.verdictOn(difference)] as Totals;
      verdict.rows++;
      verdict.total.addScaled(difference, 2);
    }
    if (!outcomeBefore) return;
    totals.totalBefore.addScaled(result.totalBefore, 2);
    this.certaintiesBefore.add(outcomeBefore.certainty);
    if (result.totalBefore !== total) this.rowsChanged++;
  }

  private classTotals({ code, classNumber }: RowResult): Totals {
    return classNumber < 0 ? this.totalsByCode(code) : (this.byNumber[classNumber] ??= this.totalsByCode(code));
  }

  private totalsByCode(code: string): Totals {
    return getOrCreate(this.classes, code, () => new Totals());
  }

  part(outcomes: Outcomes): TallyPart {
    return {
      failed: this.failed.sums,
      classes: [...this.classes].map(([code, { sums }]) => ({ ...sums, code })),
      verdicts: this.verdicts.map(({ sums }) => sums),
      outcomes: outcomes.used(),
      firstErrors: this.firstErrors,
      certaintiesBefore: [...this.certaintiesBefore],
      rowsChanged: this.rowsChanged,
    };
  }
}
