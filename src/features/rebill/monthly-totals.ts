import { type Month, monthWith } from '../../../events/accounts/month';
import type { PostingLine } from '../../../events/accounts/posting-line';
import { compareText, dayFromNumber, dayNumber } from '../../../events/values/calendar';
import { type Figure, toMoney } from '../../../events/values/figure';
import { isUnit, type Unit } from '../../../events/values/units';
import { compareNames } from '../../../projections/ordering/natural-order';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Evaluation } from '../../pricing/formula/evaluation';
import { constant, type Formula, sum } from '../../pricing/formula/formula';
import type { BillPlan } from '../../pricing/plan';
import { converted } from '../../pricing/planned-charge';
import { ExactSum } from './exact-sum';
import { less } from './result';
import type { RebillSummary } from './summary';

interface ClassMonth<Sum = ExactSum> {
  readonly month: Month;
  readonly code: string;
  readonly blocks: Sum[];
  readonly heldBack: Sum;
  rowsHeldBack: number;
}

export type MonthlyPart = readonly ClassMonth<Figure>[];

/** What a plan's bills post: the cents that are held back, and then each class's usage by block, in millionths. */
export interface PostedQuantities {
  readonly classes: readonly { readonly code: string; readonly blocks: number }[];
  /** Each class's totals, by the day number of a closing read. */
  readonly totals: Map<number, ClassMonth[]>;
}

const DECIMALS = 6;

/** A class's usage, by the blocks of its last charge that has any. */
function usageByBlock({ charges, measure, second }: BillPlan, code: string): Formula[] {
  const onUsage = charges.filter((it) => it.code === code && isUnit(it.per));
  const name = onUsage.findLast(({ blocks }) => blocks > 1)?.charge;
  const blocked = onUsage.filter(({ charge }) => charge === name);
  if (!name) return [second ? (second.code === code ? second.used : measure.used.minus(second.used)) : measure.used];
  return Array.from({ length: Math.max(...blocked.map(({ blocks }) => blocks)) }, (_, block) =>
    sum(blocked.map((it) => converted(it.quantityIn(block), it.per as Unit, measure.unit))),
  );
}

/** Adds bills up as `post` takes them. A bill belongs to the month of its closing read. */
export class MonthlyTotals {
  private readonly totals = new Map<string, ClassMonth>();

  constructor(
    private readonly unit: Unit,
    private readonly weatherAccount: string | undefined,
  ) {}

  /** With the formulas that give them, as whole numbers. */
  quantities(plan: BillPlan): [PostedQuantities, Formula[]] {
    const codes = [...new Set([plan.terms.code, plan.second?.code ?? plan.terms.code])];
    const usage = codes.map((code) => usageByBlock(plan, code));
    const classes = codes.map((code, at) => ({ code, blocks: usage[at]?.length ?? 0 }));
    const heldBack = sum(plan.weather.map(({ deferred }) => deferred)).times(constant(100));
    const millionths = usage.flat().map((used) => used.times(constant(10 ** DECIMALS)).rounded(0));
    return [{ classes, totals: new Map() }, [heldBack, ...millionths]];
  }

  /** The bill's quantities are those of `results` from `start` on. `sign` is -1 for a row that cancels a bill. */
  add(posted: PostedQuantities, to: number, results: ArrayLike<number | bigint>, start: number, sign: number): void {
    const { classes, totals } = posted;
    const months =
      totals.get(to) ??
      getOrCreate(totals, to, () => classes.map(({ code }) => this.classMonth(monthWith(dayFromNumber(to)), code)));
    const own = months[0] as ClassMonth;
    const signed = (at: number): number | bigint => (sign < 0 ? less(0, results[at] ?? 0) : (results[at] ?? 0));
    own.heldBack.addScaled(signed(start), 2);
    if (Number(results[start]) !== 0) own.rowsHeldBack++;
    for (let at = 0, next = start + 1; at < classes.length; at++) {
      const { blocks } = months[at] as ClassMonth;
      for (let block = 0; block < (classes[at]?.blocks ?? 0); block++)
        (blocks[block] ??= new ExactSum()).addScaled(signed(next++), DECIMALS);
    }
  }

  addExactly(plan: BillPlan, evaluation: Evaluation, sign: number): void {
    const [posted, formulas] = this.quantities(plan);
    const results = formulas.map((formula) => BigInt(evaluation.value(formula).toFixed(0)));
    this.add(posted, dayNumber(plan.terms.to), results, 0, sign);
  }

  part(): MonthlyPart {
    return [...this.totals.values()].map((total) => ({
      ...total,
      blocks: total.blocks.map((used) => used.value.toFixed()),
      heldBack: total.heldBack.value.toFixed(),
    }));
  }

  addPart(part: MonthlyPart): void {
    for (const { month, code, blocks, heldBack, rowsHeldBack } of part) {
      const total = this.classMonth(month, code);
      blocks.forEach((used, at) => (total.blocks[at] ??= new ExactSum()).add(used));
      total.heldBack.add(heldBack);
      total.rowsHeldBack += rowsHeldBack;
    }
  }

  private classMonth(month: Month, code: string): ClassMonth {
    const empty = (): ClassMonth => ({ month, code, blocks: [], heldBack: new ExactSum(), rowsHeldBack: 0 });
    return getOrCreate(this.totals, `${month} ${code}`, empty);
  }

  /** The summary with its `postings`. There are none if a row failed or overlaps, since a wrong month is posted for good. */
  addTo(summary: RebillSummary): RebillSummary {
    const { errors, overlaps } = summary;
    if (errors > 0 || overlaps > 0) {
      const fault = errors > 0 ? 'lack the rows that have an error' : 'count twice the days on which rows overlap';
      const message = `There are no postings, since they would ${fault}.`;
      return {
        ...summary,
        warnings: [...summary.warnings, { code: 'not-in-postings', message, rows: errors || overlaps }],
      };
    }
    const { unit, weatherAccount: account } = this;
    const all = [...this.totals.values()].sort((a, b) => compareText(a.month, b.month) || compareNames(a.code, b.code));
    const postings = all.flatMap(({ month, code, blocks, heldBack }): PostingLine[] => [
      ...blocks.map((used, at) => ({
        ...{ month, class: code, block: at + 1 },
        [unit === 'therm' ? 'therms' : 'volume']: used.value.toFixed(),
      })),
      ...(account === undefined || heldBack.value.isZero()
        ? []
        : [{ month, account, amount: toMoney(heldBack.value), memo: `Weather adjustment held back, class ${code}` }]),
    ]);
    const warnings = [...summary.warnings];
    const rows = all.reduce((sum, each) => sum + each.rowsHeldBack, 0);
    if (account === undefined && rows > 0) {
      const message =
        'Weather adjustments were held back, and the postings leave them out until their account is named.';
      warnings.push({ code: 'held-back', message, field: 'weatherAccount', rows });
    }
    return { ...summary, warnings, postings };
  }
}
