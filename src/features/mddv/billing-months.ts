import { monthFromNumber, monthNumber } from '../../../events/accounts/month';
import { type Day, daysBetween, firstOfMonth } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';

type Reads = Readonly<Record<'from' | 'to', Day>>;

/** A read this close to the turn of a month may be the cycle's read for the month on the other side. */
const SLACK_DAYS = 5;
const SHORTEST_CYCLE = 20;

/**
 * Gives each bill its month, as `YYYY-MM`. It is that of its closing read, unless that would leave a month with no bill or with
 * two: reads on January 29, March 1 and March 30 are January's, February's and March's. The bills are in order.
 */
export function withBillingMonths<Bill extends Reads>(bills: readonly Bill[]): (Bill & { month: string })[] {
  const months = bills.map(({ to }) => monthNumber(to));
  bills.forEach(({ from, to }, at) => {
    const [before, month = 0, after] = [months[at - 1], months[at], months[at + 1]];
    const follows = bills[at - 1]?.to === from;
    const isSpare = before === undefined ? after === month : follows && before === month - 2;
    const isTaken = follows && before === month && after !== month + 1;
    if (isSpare && Number(to.slice(8)) <= SLACK_DAYS) months[at] = month - 1;
    else if (isTaken && daysBetween(to, firstOfMonth(to, 1)) <= SLACK_DAYS) months[at] = month + 1;
  });
  return bills.map((bill, at) => Object.assign(bill, { month: monthFromNumber(months[at] ?? 0) }));
}

/** Cycles of 30 days put thirteen bills in some years, so two that follow each other may share a month. */
export function checkConsecutive(bills: readonly (Reads & { readonly month: string })[]): void {
  bills.forEach((bill, at) => {
    const before = bills[at - 1];
    if (!before) return;
    const monthsApart = monthNumber(bill.month) - monthNumber(before.month);
    const isCycle = bill.from === before.to && daysBetween(bill.from, bill.to) >= SHORTEST_CYCLE;
    if (monthsApart > 1)
      throw badField('usage', `The usage has no bill for ${monthFromNumber(monthNumber(before.month) + 1)}.`);
    if (monthsApart < 1 && !isCycle) throw badField('usage', `The usage has two bills for ${bill.month}.`);
  });
}
