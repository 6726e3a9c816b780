import { addMonths, endOfMonth, type Month, monthWith } from '../../events/accounts/month';
import { Exact, type Figure, subtractFigures, UNKNOWN } from '../../events/values/figure';
import { plannedOn, runDown } from './plan';
import { type AccountMonth, monthInterest, type Rolled, type RollForward, termsInMonth } from './roll-forward';

const MONTHS_AHEAD = 1200;

/** An account at the end of its last month. */
export interface Outlook {
  readonly month: Month;
  readonly closing: Figure;
  /** What the plan leaves by then. An account that tracks a cost, and has no term, is meant to stay at zero. */
  readonly planned: Figure;
  /** `closing` less `planned`. */
  readonly variance: Figure;
  readonly status: 'over-collected' | 'under-collected' | 'on-plan' | 'unknown';
  /**
   * When the balance ran out, or will if the next month's rates go on, the last year's volumes recur and nothing more
   * is deferred. Null if those rates would not run it down.
   */
  readonly runsOut: Month | null;
}

export function figureSign(figure: Figure): number {
  return new Exact(figure).comparedTo(0);
}

/** The month in which the balance last reached or passed zero, if it has stayed there since. */
export function monthOfZero(months: readonly AccountMonth[]): AccountMonth | undefined {
  const sign = figureSign(months.at(-1)?.closing ?? '0');
  return months.findLast(({ opening }) => ![0, sign].includes(figureSign(opening)));
}

function runsOut(rollForward: RollForward, { account, months }: Rolled, last: AccountMonth): Month | null {
  const next = addMonths(last.month, 1);
  const { rule } = termsInMonth(account, next);
  const sign = figureSign(last.closing);
  const year = months.slice(-12).map(({ month }) => month);
  const amounts = sign === 0 || rule.interest === UNKNOWN ? undefined : rollForward.wouldCollect(account, next, year);
  if (!amounts?.some((amount) => amount.comparedTo(0) === sign)) {
    const turn = monthOfZero(months);
    // A balance whose sign changed through new deferrals has not run out.
    return turn && figureSign(subtractFigures(turn.closing, turn.deferred)) !== figureSign(turn.opening)
      ? turn.month
      : null;
  }
  let balance = new Exact(last.closing);
  for (let ahead = 0; ahead < MONTHS_AHEAD; ahead += 1) {
    const movement = (amounts[ahead % amounts.length] as Exact).neg();
    balance = balance.plus(movement).plus(monthInterest(rule, balance, movement));
    if (balance.comparedTo(0) !== sign) return addMonths(next, ahead);
  }
  return null;
}

/** What the plan leaves at the end of a month. */
function plannedIn({ account, months }: Rolled, month: Month): Figure {
  const terms = termsInMonth(account, month);
  const { tracks, yearly, 'term-months': term } = terms.rule;
  // A renewal plans for the balance that it really took over.
  const start = months.find((each) => each.month === monthWith(terms.dated.start))?.opening;
  if (tracks !== undefined && (term ?? yearly) === undefined) return '0.00';
  return start === undefined ? plannedOn(account, endOfMonth(month)) : runDown(terms, start, endOfMonth(month));
}

/** Each month of the plan, until it has run out and the months that are worked have ended. */
export function plannedMonths(rolled: Rolled): { month: Month; planned: Figure }[] {
  const { account, months } = rolled;
  const [last = ''] = [months.at(-1)?.month ?? '', monthWith(account.current.dated.start)].sort().reverse();
  const plan = [];
  for (let month = monthWith(account.opened.dated.start); plan.length < MONTHS_AHEAD; month = addMonths(month, 1)) {
    const planned = plannedIn(rolled, month);
    plan.push({ month, planned });
    if (month >= last && (planned === UNKNOWN || figureSign(planned) === 0)) break;
  }
  return plan;
}

export function accountOutlook(rollForward: RollForward, rolled: Rolled): Outlook | null {
  const last = rolled.months.at(-1);
  if (!last) return null;
  const { month, closing } = last;
  const planned = plannedIn(rolled, month);
  const variance = subtractFigures(closing, planned);
  const statuses = ['over-collected', 'on-plan', 'under-collected'] as const;
  const status = variance === UNKNOWN ? UNKNOWN : (statuses[figureSign(variance) + 1] ?? UNKNOWN);
  return { month, closing, planned, variance, status, runsOut: runsOut(rollForward, rolled, last) };
}
