import type { ProrationRule } from '../../../events/rules/billing';
import { type Day, dayFromNumber, daysBetween, daysInMonth, firstOfMonth } from '../../../events/values/calendar';
import { flag, labelled } from '../../../events/values/forms/inputs';
import { RatebookError } from '../../../events/values/error';
import { Optional } from '../../../events/values/forms/shape';
import { isUnit } from '../../../events/values/units';
import type { Share } from '../calculation';
import type { BillContext } from '../context';
import { constant, type DailyFigure, days, sumOfDays } from '../formula/formula';
import { mechanism } from '../mechanism';
import { type Outline, remeasure } from '../plan';
import type { PlannedCharge } from '../planned-charge';

export class ProrationTerms {
  @Optional(labelled('Billed at month end', flag), 'The account is billed by calendar month, though its class is not.')
  readonly monthEnd?: boolean;
}

/** For a book with no proration rule: a period this far from a month is worth a warning in any tariff. */
const ABOUT_A_MONTH: ProrationRule = { 'min-days': 21, 'max-days': 40, 'month-days': 30 };

/** A longer period is nearer to two months than to one. */
const longestMonth = (rule: ProrationRule): number => Math.max(rule['max-days'], Math.floor(1.5 * rule['month-days']));

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** Each calendar month's days over its length, added up, so that whole months count as whole. */
function shareOfCalendarMonths(firstDay: Day, lastDay: Day): Share {
  let share = { times: daysBetween(firstDay, lastDay) + 1, over: daysInMonth(firstDay) };
  if (firstOfMonth(firstDay) === firstOfMonth(lastDay)) return share;
  share = { times: 0, over: 1 };
  for (let day = firstDay; day <= lastDay; day = firstOfMonth(day, 1)) {
    const days = Math.min(daysBetween(day, firstOfMonth(day, 1)), daysBetween(day, lastDay) + 1);
    const [times, over] = [share.times * daysInMonth(day) + days * share.over, share.over * daysInMonth(day)];
    share = { times: times / divisor(times, over), over: over / divisor(times, over) };
  }
  return share;
}

const CALENDAR_MONTHS: DailyFigure = {
  name: 'calendar months',
  between(after, last) {
    const { times, over } = shareOfCalendarMonths(dayFromNumber(after + 1), dayFromNumber(last));
    return { times: String(times), over };
  },
};

/** A bill of charges by the day and flat rates on usage is the same however many months it counts as. */
function countsMonths({ charges }: Outline, context: BillContext): boolean {
  const isMonthly = ({ per, blocks, hasDailyBlocks }: PlannedCharge): boolean =>
    isUnit(per) ? blocks > 1 && !hasDailyBlocks : per !== 'day' && per !== 'mddv-day';
  return charges.some(isMonthly) || context.rules('minimum').some((rule) => rule.with.amount !== undefined);
}

function asOneMonth(outline: Outline, context: BillContext, why: string): Outline {
  context.evidence.warn('unusual-length', `The period has ${outline.days} days. ${why}, so it is billed as one month.`);
  return outline;
}

/** Opening and closing bills of unusual length, and multi-period bills, count their days against a standard month. */
export const proration = mechanism({
  terms: ProrationTerms,
  boundaries: (rules) => ({
    lengths: [ABOUT_A_MONTH, ...rules('proration')].flatMap((usual) => [
      usual['min-days'],
      usual['max-days'] + 1,
      longestMonth(usual) + 1,
    ]),
    countsMonths: rules('proration').length > 0,
  }),
  plan(asked, context, given) {
    const { isSample } = context.terms;
    if (isSample) return asked;
    const [rule] = context.rules('proration');
    const limits = rule?.with ?? ABOUT_A_MONTH;
    const isTooLong = asked.days > longestMonth(limits);
    const billType = isTooLong && asked.billType === 'regular' ? 'multi-period' : asked.billType;
    const outline = { ...asked, billType };
    const isUnusual = outline.days < limits['min-days'] || outline.days > limits['max-days'];
    if (!isUnusual && billType !== 'multi-period') return outline;
    if (billType === 'regular') return asOneMonth(outline, context, 'A regular bill is not prorated for its length');
    if (!rule) {
      if (!isTooLong) return asOneMonth(outline, context, 'No proration rule is on record');
      if (!countsMonths(outline, context)) return outline;
      const message = `The period has ${outline.days} days, which cannot be a single month, and no proration rule is on record to bill it as several. Check its dates, or bill each month by itself.`;
      throw new RatebookError('long-period', message, { field: 'to' });
    }

    context.use(rule);
    const byClass = given.monthEnd ? [] : context.rules('month-end');
    for (const each of byClass) context.use(each);
    const monthEnd = given.monthEnd ?? byClass.length > 0;
    if (!monthEnd) return remeasure(outline, { months: (span) => days(span).over(constant(rule.with['month-days'])) });
    if (firstOfMonth(outline.firstDay) !== firstOfMonth(outline.lastDay)) {
      context.assume("The period spans calendar months, so each month's days count against its own length.");
    }
    return remeasure(outline, { months: (span) => sumOfDays(CALENDAR_MONTHS, span) });
  },
});
