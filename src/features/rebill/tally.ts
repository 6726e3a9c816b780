import { sumOf, toMoney } from '../../../events/values/figure';
import { answerOf } from '../../../projections/answer';
import { compareNames } from '../../../projections/ordering/natural-order';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { type Certainty, weakest } from '../../../projections/timeline/evidence';
import { EXAMPLES_KEPT, type Understanding, type UsageFile } from '../usage';
import { ExactSum } from './exact-sum';
import type { Outcomes } from './outcome';
import type { Views } from './reference-biller';
import { less, type RowResult, VERDICTS } from './result';
import type { ClassSummary, Differences, RebillSummary } from './summary';

class Totals {
  rows = 0;
  readonly therms = new ExactSum();
  readonly total = new ExactSum();
  readonly totalBefore = new ExactSum();
}

/** Adds the rows up as they go by. */
export class Tally {
  rows = 0;
  private readonly failed = new Totals();
  private readonly classes = new Map<string, Totals>();
  private readonly verdicts = VERDICTS.map(() => new Totals());
  private readonly firstErrors: { line: number; error: string }[] = [];
  private readonly certaintiesBefore = new Set<Certainty>();
  private rowsChanged = 0;
  private lastCode = '';
  private last = this.failed;

  add(result: RowResult, line: number): void {
    const { outcome, therms, total, billed, outcomeBefore } = result;
    const totals = outcome ? this.totalsOf(result.code) : this.failed;
    this.rows++;
    totals.rows++;
    if (typeof therms === 'object') totals.therms.addScaled(therms.digits, therms.decimals);
    else if (therms !== undefined) totals.therms.add(therms);
    if (!outcome) {
      if (totals.rows <= EXAMPLES_KEPT) this.firstErrors.push({ line, error: result.error });
      return;
    }
    outcome.rows++;
    totals.total.addCents(total);
    if (billed !== undefined) {
      const difference = less(billed, total);
      const verdict = this.verdicts[result.verdictOf(difference)] as Totals;
      verdict.rows++;
      verdict.total.addCents(difference);
    }
    if (!outcomeBefore) return;
    totals.totalBefore.addCents(result.totalBefore);
    this.certaintiesBefore.add(outcomeBefore.certainty);
    if (result.totalBefore !== total) this.rowsChanged++;
  }

  private totalsOf(code: string): Totals {
    if (code !== this.lastCode) {
      this.lastCode = code;
      this.last = this.classes.get(code) ?? entryOf(this.classes, code, () => new Totals());
    }
    return this.last;
  }

  summary(file: UsageFile, { main, before }: Views, outcomes: Outcomes, understanding: Understanding): RebillSummary {
    const classes = [...this.classes]
      .sort(([a], [b]) => compareNames(a, b))
      .map(([code, totals]): ClassSummary => {
        const [total, totalBefore] = [totals.total.value, totals.totalBefore.value];
        return {
          class: code,
          rows: totals.rows,
          therms: totals.therms.value.toFixed(),
          total: toMoney(total),
          totalBefore: before ? toMoney(totalBefore) : null,
          refund: before ? toMoney(totalBefore.minus(total)) : null,
        };
      });
    const money = (key: 'total' | 'totalBefore' | 'refund'): string =>
      toMoney(sumOf(classes.map((each) => each[key] ?? '0')));
    const weakestOf = (all: Certainty[]): Certainty | null => (all.length > 0 ? weakest(all) : null);
    const differences = this.verdicts.map(({ rows, total }) => ({ rows, amount: toMoney(total.value) }));
    const [matching, overBilled, underBilled, unsure] = differences as [
      Differences,
      Differences,
      Differences,
      Differences,
    ];
    return {
      ...answerOf(main),
      rows: this.rows,
      errors: this.failed.rows,
      therms: this.failed.therms.value.plus(sumOf(classes.map(({ therms }) => therms))).toFixed(),
      total: money('total'),
      certainty: weakestOf(outcomes.used().map(({ certainty }) => certainty)),
      warnings: warningsOf(outcomes),
      classes,
      billed: file.places.has('billed') ? { matching: matching.rows, overBilled, underBilled, unsure } : null,
      before: before
        ? {
            position: before.view.position,
            knownOn: before.view.knownOn ?? null,
            certainty: weakestOf([...this.certaintiesBefore]),
            total: money('totalBefore'),
            refund: money('refund'),
            rowsChanged: this.rowsChanged,
          }
        : null,
      gaps: file.continuity?.gaps ?? 0,
      overlaps: file.continuity?.overlaps ?? 0,
      firstBreaks: file.continuity?.breaks ?? [],
      firstErrors: this.firstErrors,
      ...understanding,
    };
  }
}

function warningsOf(outcomes: Outcomes): RebillSummary['warnings'] {
  const byCode = new Map<string, { code: string; message: string; rows: number }>();
  for (const { warnings, rows } of outcomes.used()) {
    for (const warning of warnings) entryOf(byCode, warning.code, () => ({ ...warning, rows: 0 })).rows += rows;
  }
  return [...byCode.values()];
}
