import { addMonths, monthWith, startOfMonth } from '../../../../events/accounts/month';
import { CARRIED } from '../../../../events/rules/account';
import { addDays } from '../../../../events/values/calendar';
import { RatebookError } from '../../../../events/values/error';
import { Exact, type Figure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import type { DeferralAccount } from '../../../../projections/accounts/accounts';
import type { RollForward } from '../../../../projections/accounts/roll-forward';
import { badInput } from '../inputs';
import { monthlyGrowth } from '../term';
import type { PgaBuilder } from './builder';
import type { Derivation } from './report';

export interface Balance extends Pick<Derivation, 'posted' | 'through'> {
  /** On the new rates' first day. */
  readonly balance: Figure;
  /** The renewed rule's `balance`: a given figure only if there is no posted balance to carry. */
  readonly stated: Figure;
}

/** Unless it is given, the present rates are run on from the last posted month to the day before the new ones. */
export function openingBalance(
  pga: PgaBuilder,
  rollForward: RollForward,
  account: DeferralAccount,
  given?: Figure,
): Balance {
  const [{ effective, issued, year }, { id, opened, current }] = [pga, account];
  const { months, stop } = rollForward.roll(account);
  const last = months.at(-1);
  const unposted = { posted: null, through: null, stated: last ? CARRIED : (given ?? CARRIED) };
  if (given !== undefined) return { ...unposted, balance: toMoney(new Exact(given)) };
  if (!last) {
    const isNew = opened.dated.start === effective && account.balance !== UNKNOWN;
    if (isNew) return { ...unposted, balance: toMoney(new Exact(account.balance)) };
    const why = stop ? `. In ${stop.month}, ${stop.reason}` : '';
    throw badInput`Account ${the.id(id)} has no posted balance${why}. Post its months, or give its ${the.key('balance')}.`;
  }

  // Usage can be forecast, but a gap among the postings or a missing month of costs cannot. The month before the issue
  // date may not be closed yet.
  const mend = say`Mend that, or give its ${the.key('balance')}.`;
  const costsDue = current.rule.tracks === undefined ? '' : addMonths(monthWith(issued), -2);
  if (stop && (stop.month <= (rollForward.lastPosted ?? '') || stop.month <= costsDue)) {
    const message = say`The balance of ${the.id(id)} cannot be worked out: in ${the.month(stop.month)}, ${stop.reason}. ${mend}`;
    throw new RatebookError('missing-figure', message);
  }
  const posted = { posted: last.closing, through: last.month, stated: CARRIED };
  const days = { from: startOfMonth(addMonths(last.month, 1)), to: addDays(effective, -1) };
  if (days.from > days.to) return { ...posted, balance: last.closing };

  const projected = rollForward.project(account, last.closing, days, year.usage.byBlock);
  if (projected.stop)
    throw badInput`The balance of ${the.id(id)} cannot be projected to ${the.day(effective)}: in ${the.month(projected.stop.month)}, ${projected.stop.reason}. ${mend}`;
  const message = say`Balances after ${the.month(last.month)} are projected at the present rates on the forecast, with nothing more deferred.`;
  pga.warn('projected', message);
  const closing = new Exact(projected.months.at(-1)?.closing ?? last.closing);
  // Where the new rates start within a month, that month's interest is counted in their term.
  return {
    ...posted,
    balance: toMoney(effective.endsWith('-01') ? closing : closing.div(monthlyGrowth(current.rule))),
  };
}
