import { RatebookError } from '../../../events/values/error';
import { Exact, type Figure, toMoney } from '../../../events/values/figure';
import { shownQuantity } from '../../../events/values/units';
import { type Names, worded, type Words } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import type { Warning } from '../../../projections/timeline/evidence';
import { billedUsage, planBill, priceBill } from '../../pricing/engine';
import { totalOf } from '../../pricing/line';
import type { BillPlan, BillTerms, Usage } from '../../pricing/plan';
import { termsOf } from '../../pricing/request';
import { BAD, CANCEL, type Periods } from '../usage';
import { MonthlyTotals, type Priced } from './monthly-totals';
import type { Outcome, Outcomes } from './outcome';
import { PlanCache } from './plan-cache';
import { type Cents, toCents, less, type RowResult } from './result';
import type { RowFile, RowRequests } from './row-request';

/** The main view of the book, and the one that it is compared with. */
export interface Views {
  readonly main: Tariff;
  readonly before: Tariff | undefined;
}

export const inEarlierView = (reason: string): string => `In the earlier view: ${reason}`;

/** So that a row which cancels a bill nets against it in every sum. */
function reverse(result: RowResult): void {
  if (typeof result.therms === 'string') result.therms = new Exact(0).minus(result.therms).toFixed();
  result.total = less(0, result.total);
  result.totalBefore = less(0, result.totalBefore);
  if (result.billed !== undefined && result.billed > 0) result.billed = less(0, result.billed);
}

function attempt<T>(work: () => T): T | RatebookError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RatebookError) return error;
    throw error;
  }
}

/** Bills a row just as `bill` does, in decimal.js. It takes the rows that the whole-number path can't. */
export class ReferenceBiller {
  private readonly plans = new PlanCache();

  constructor(
    private readonly file: RowFile,
    private readonly views: Views,
    private readonly requests: RowRequests,
    private readonly outcomes: Outcomes,
    private readonly names: Names,
    private readonly totals?: MonthlyTotals,
  ) {}

  bill(periods: Periods, row: number, result: RowResult): void {
    const { requests, views, file } = this;
    const { rows } = periods;
    const code = attempt(() => requests.readClass(rows, row));
    const therms = attempt(() => requests.readUsage(periods, row));
    const isShifted = rows.width(row) > file.titles.length && rows.filledWidth(row) > file.titles.length;
    result.code = typeof code === 'string' && !isShifted ? code : '';
    result.therms = typeof therms === 'string' && !isShifted ? shownQuantity(therms) : undefined;
    result.outcome = undefined;
    result.classNumber = -1;

    const error = attempt((): Words => {
      if (periods.states[row] === BAD) return periods.faults.get(row) ?? '';
      if (typeof code !== 'string') return code.wording;
      if (typeof therms !== 'string') return therms.wording;
      const billed = file.quantities.billed(rows, row);
      const request = requests.readRequest(periods, row, code);
      const [terms, usage] = [termsOf(views.main, request), requests.requestedUsage(request, therms)];
      const main = this.price(views.main, terms, usage);
      if (typeof main === 'string') return main;
      const before = views.before && this.price(views.before, terms, usage);
      if (typeof before === 'string') return inEarlierView(before);
      [result.outcome, result.total, result.therms] = main;
      if (before) [result.outcomeBefore, result.totalBefore] = before;
      result.billed = billed === undefined ? undefined : toCents(toMoney(new Exact(billed)));
      this.totals?.add(main[3], periods.states[row] === CANCEL ? -1 : 1);
      return '';
    });
    if (periods.states[row] === CANCEL) reverse(result);
    result.error = worded(error instanceof RatebookError ? error.wording : error, this.names);
  }

  /** Of a row that was billed, each code once. */
  listWarnings(periods: Periods, row: number): Warning[] {
    const { requests, views } = this;
    const terms = termsOf(views.main, requests.readRequest(periods, row, requests.readClass(periods.rows, row)));
    const { warnings } = this.cachedPlan(views.main, terms) as BillPlan;
    return warnings.filter(({ code }, at) => warnings.findIndex((other) => other.code === code) === at);
  }

  private cachedPlan(tariff: Tariff, terms: BillTerms): BillPlan | string {
    return this.plans.get(JSON.stringify([tariff === this.views.main, terms]), () => {
      const planned = attempt(() => planBill(tariff, terms));
      return planned instanceof RatebookError ? worded(planned.wording, this.names) : planned;
    });
  }

  private price(tariff: Tariff, terms: BillTerms, usage: Usage): [Outcome, Cents, used: Figure, Priced] | string {
    const plan = this.cachedPlan(tariff, terms);
    if (typeof plan === 'string') return plan;
    const contents = attempt(() => priceBill(plan, usage, true));
    return contents instanceof RatebookError
      ? worded(contents.wording, this.names)
      : [
          this.outcomes.of(plan),
          toCents(toMoney(totalOf(contents.lines))),
          shownQuantity(billedUsage(plan, usage).therms),
          { plan, usage, contents },
        ];
  }
}
