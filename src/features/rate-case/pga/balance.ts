import { addMonths, type Month, monthWith, startOfMonth } from '../../../../events/accounts/month';
import { CARRIED } from '../../../../events/rules/account';
import { addDays } from '../../../../events/values/calendar';
import { RatebookError } from '../../../../events/values/error';
import { Exact, type Figure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import type { DeferralAccount } from '../../../../projections/accounts/accounts';
import type { AccountMonth, RollForward, Stop } from '../../../../projections/accounts/roll-forward';
import { badInput } from '../inputs';
import { monthlyGrowth } from '../level';
import type { Work } from './work';

export interface Balance {
  /** On the new rates' first day. */
  readonly balance: Figure;
  /** The last posted closing balance, and its month. */
  readonly posted: Figure | null;
  readonly through: Month | null;
  /** The renewed rule's `balance`: a given figure only if there is no posted balance to carry. */
  readonly stated: Figure;
}

/**
 * Refuses a balance that cannot be projected. Usage can be forecast, but a gap among the postings or a missing month of
 * costs cannot.
 */
function checkPostings({ inputs }: Work, rollForward: RollForward, { id, current }: DeferralAccount, stop: Stop): void {
  // The month before the issue date may not be closed yet.
  const isLate = current.rule.tracks !== undefined && stop.month < addMonths(monthWith(inputs.issued), -1);
  if (stop.month > (rollForward.lastPosted ?? '') && !isLate) return;
  const message = say`The balance of ${the.id(id)} cannot be worked out: in ${the.month(stop.month)}, ${stop.reason}. Mend that, or give its ${the.key('balance')}.`;
  throw new RatebookError('missing-figure', message);
}

/** Runs the present rates on from the last posted month to the day before the new ones. */
function projected(work: Work, rollForward: RollForward, account: DeferralAccount, last: AccountMonth): Figure {
  const { effective } = work.renewal;
  const days = { from: startOfMonth(addMonths(last.month, 1)), to: addDays(effective, -1) };
  if (days.from > days.to) return last.closing;
  const { months, stop } = rollForward.project(account, last.closing, days, work.usage.byBlock);
  if (stop)
    throw badInput`The balance of ${the.id(account.id)} cannot be projected to ${the.day(effective)}: in ${the.month(stop.month)}, ${stop.reason}. Mend that, or give its ${the.key('balance')}.`;
  const message = say`Balances after ${the.month(last.month)} are projected at the present rates on the forecast, with nothing more deferred.`;
  work.evidence.warn('projected', message);
  const closing = new Exact(months.at(-1)?.closing ?? last.closing);
  // Where the new rates start within a month, that month's interest is counted in their term.
  return toMoney(effective.endsWith('-01') ? closing : closing.div(monthlyGrowth(account.current.rule)));
}

export function openingBalance(
  work: Work,
  rollForward: RollForward,
  account: DeferralAccount,
  given?: Figure,
): Balance {
  const { months, stop } = rollForward.roll(account);
  const last = months.at(-1);
  const unposted = { posted: null, through: null, stated: CARRIED };
  if (given !== undefined) return { ...unposted, balance: toMoney(new Exact(given)), ...(!last && { stated: given }) };
  if (last) {
    if (stop) checkPostings(work, rollForward, account, stop);
    const balance = projected(work, rollForward, account, last);
    return { balance, posted: last.closing, through: last.month, stated: CARRIED };
  }
  if (account.opened.dated.start === work.renewal.effective && account.balance !== UNKNOWN)
    return { ...unposted, balance: toMoney(new Exact(account.balance)) };
  const why = stop ? `. In ${stop.month}, ${stop.reason}` : '';
  throw badInput`Account ${the.id(account.id)} has no posted balance${why}. Post its months, or give its ${the.key('balance')}.`;
}
