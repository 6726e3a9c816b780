import { type Month, monthWith } from '../../../events/accounts/month';
import type { PostingLine } from '../../../events/accounts/posting-line';
import { compareText } from '../../../events/values/calendar';
import { Exact, type Figure, sumOf, toMoney } from '../../../events/values/figure';
import { convert, isUnit, type Unit } from '../../../events/values/units';
import { compareNames } from '../../../projections/ordering/natural-order';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { billedUsage } from '../../pricing/engine';
import type { BillContents, BillPlan, Usage } from '../../pricing/plan';
import { quantityOf } from '../../pricing/price-line';
import type { RebillSummary } from './summary';

export interface Priced {
  readonly plan: BillPlan;
  readonly usage: Usage;
  readonly contents: BillContents;
}

interface ClassMonth<Sum = Exact> {
  readonly month: Month;
  readonly code: string;
  readonly blocks: Sum[];
  heldBack: Sum;
  rowsHeldBack: number;
}

export type MonthlyPart = readonly ClassMonth<Figure>[];

/** Quotients are cut far past any decimal that counts, so that the order in which they are added plays no part. */
const SETTLED = 100;

/** Adds bills up as `post` takes them. A bill belongs to the month of its closing read. */
export class MonthlyTotals {
  private readonly totals = new Map<string, ClassMonth>();

  constructor(
    private readonly unit: Unit,
    private readonly weatherAccount: string | undefined,
  ) {}

  /** `sign` is -1 for a row that cancels a bill. */
  add({ plan, usage: metered, contents }: Priced, sign: number): void {
    const month = monthWith(plan.terms.to);
    const billed = billedUsage(plan, metered);
    for (const code of new Set([plan.terms.code, plan.second?.code ?? plan.terms.code])) {
      const total = this.classMonth(month, code);
      const add = (at: number, used: Exact): Exact => (total.blocks[at] = used.times(sign).plus(total.blocks[at] ?? 0));
      const usage = plan.usageOf?.(code, billed) ?? billed;
      const lines = plan.lines.filter((line) => line.code === code && isUnit(line.per));
      const blocked = lines.findLast(({ block }) => block > 1)?.charge;
      if (blocked === undefined) add(0, new Exact(usage.therms));
      for (const line of lines.filter(({ charge }) => charge === blocked)) {
        const { scaled, over } = quantityOf(line, usage);
        add(line.block - 1, new Exact(convert(scaled.div(over).toFixed(), line.per as Unit, this.unit)));
      }
      const held = sumOf(code === plan.terms.code ? (contents.weather ?? []).map(({ deferred }) => deferred) : []);
      total.heldBack = total.heldBack.plus(held.times(sign));
      total.rowsHeldBack += Number(!held.isZero());
    }
  }

  part(): MonthlyPart {
    return [...this.totals.values()].map((total) => ({
      ...total,
      blocks: total.blocks.map((used) => used.toFixed()),
      heldBack: total.heldBack.toFixed(),
    }));
  }

  addPart(part: MonthlyPart): void {
    for (const { month, code, blocks, heldBack, rowsHeldBack } of part) {
      const total = this.classMonth(month, code);
      blocks.forEach((used, at) => (total.blocks[at] = new Exact(used).plus(total.blocks[at] ?? 0)));
      total.heldBack = total.heldBack.plus(heldBack);
      total.rowsHeldBack += rowsHeldBack;
    }
  }

  private classMonth(month: Month, code: string): ClassMonth {
    const empty = (): ClassMonth => ({ month, code, blocks: [], heldBack: new Exact(0), rowsHeldBack: 0 });
    return entryOf(this.totals, `${month} ${code}`, empty);
  }

  /** The summary with its `postings`. There are none if a row failed, since a short month would be posted for good. */
  addTo(summary: RebillSummary): RebillSummary {
    if (summary.errors > 0) {
      const message = 'There are no postings, since they would lack the rows that have an error.';
      return {
        ...summary,
        warnings: [...summary.warnings, { code: 'not-in-postings', message, rows: summary.errors }],
      };
    }
    const { unit, weatherAccount: account } = this;
    const all = [...this.totals.values()].sort((a, b) => compareText(a.month, b.month) || compareNames(a.code, b.code));
    const postings = all.flatMap(({ month, code, blocks, heldBack }): PostingLine[] => [
      ...blocks.map((used, at) => ({
        ...{ month, class: code, block: at + 1 },
        [unit === 'therm' ? 'therms' : 'volume']: used.toDecimalPlaces(SETTLED).toDecimalPlaces(6).toFixed(),
      })),
      ...(account === undefined || heldBack.isZero()
        ? []
        : [{ month, account, amount: toMoney(heldBack), memo: `Weather adjustment held back, class ${code}` }]),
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
