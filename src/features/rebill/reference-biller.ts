import { attempt, RatebookError } from '../../../events/values/error';
import { Exact, toMoney } from '../../../events/values/figure';
import { shownQuantity } from '../../../events/values/units';
import { type Names, worded, type Words } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import type { Warning } from '../../../projections/timeline/evidence';
import { Pricer } from '../../pricing/pricer';
import { billTerms } from '../../pricing/request';
import { BAD, CANCEL, type Periods } from '../usage';
import type { MonthlyTotals } from './monthly-totals';
import type { Outcomes } from './outcome';
import { type RowResult, toCents } from './result';
import type { RowFile, RowRequests } from './row-request';

/** The main view of the book, and the one that it is compared with. */
export interface Views {
  readonly main: Tariff;
  readonly before: Tariff | undefined;
}

export const inEarlierView = (reason: string): string => `In the earlier view: ${reason}`;

/** Bills a row just as `bill` does, in decimal.js. It takes the few rows that are not billed in bulk. */
export class ReferenceBiller {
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
      if (periods.states[row] === BAD) return periods.faults[row] ?? '';
      if (typeof code !== 'string') return code.wording;
      if (typeof therms !== 'string') return therms.wording;
      const billed = file.quantities.billed(rows, row);
      const request = requests.readRequest(periods, row, code);
      const [terms, usage] = [billTerms(views.main, request), requests.requestedUsage(request, therms)];
      const main = Pricer.of(views.main).total(terms, usage);
      const before = attempt(() => views.before && Pricer.of(views.before).total(terms, usage));
      if (before instanceof RatebookError) return inEarlierView(worded(before.wording, this.names));
      [result.outcome, result.total] = [this.outcomes.of(main.plan), toCents(main.total)];
      result.therms = main.evaluation.value(main.plan.measure.used).shown();
      if (before) [result.outcomeBefore, result.totalBefore] = [this.outcomes.of(before.plan), toCents(before.total)];
      result.billed = billed === undefined ? undefined : toCents(toMoney(new Exact(billed)));
      this.totals?.addExactly(main.plan, main.evaluation, periods.states[row] === CANCEL ? -1 : 1);
      return '';
    });
    result.error = worded(error instanceof RatebookError ? error.wording : error, this.names);
  }

  /** Of a row that was billed, each code once. */
  listWarnings(periods: Periods, row: number): Warning[] {
    const { requests, views } = this;
    const terms = billTerms(views.main, requests.readRequest(periods, row, requests.readClass(periods.rows, row)));
    const { warnings } = Pricer.of(views.main).plan(terms);
    return warnings.filter(({ code }, at) => warnings.findIndex((other) => other.code === code) === at);
  }
}
