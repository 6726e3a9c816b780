import { addMonths, endOfMonth, startOfMonth } from '../../../../events/accounts/month';
import { addDays, type Day } from '../../../../events/values/calendar';
import { say, the } from '../../../../events/values/wording';
import { monthOfZero, figureSign } from '../../../../projections/accounts/outlook';
import { type Rolled, RollForward } from '../../../../projections/accounts/roll-forward';
import type { Tariff } from '../../../../projections/tariff';
import { changeSource } from '../../../../projections/timeline/source';
import type { Found } from '../check';

function* checkAccount(rollForward: RollForward, rolled: Rolled, on: Day): Iterable<Omit<Found, 'filing'>> {
  const { account, stop, months } = rolled;
  const name = the.id(account.id);
  // Months after the last posting are still to come, and are not missing.
  if (stop?.cause === 'posting' && stop.month <= (rollForward.lastPosted ?? '')) {
    const message = say`Account ${name} cannot be worked out from ${the.month(stop.month)} on: ${stop.reason}.`;
    yield { code: 'missing-month', message, from: startOfMonth(stop.month), until: endOfMonth(stop.month) };
  }
  const [turn, last] = [monthOfZero(months), months.at(-1)];
  if (!last || figureSign(last.closing) === 0) return;
  const [amount, end] = [last.closing, say`at the end of ${the.month(last.month)}`];
  if (turn) {
    const next = rollForward.wouldCollect(account, addMonths(last.month, 1), [last.month])?.[0]?.toFixed();
    const latest = next !== undefined && figureSign(next) !== 0 ? next : last === turn ? '0' : last.collected;
    const message = say`The balance of ${name} changed sign in ${the.month(turn.month)}, and its rate ran on. It is ${amount} ${end}.`;
    if (figureSign(latest) === figureSign(turn.opening))
      yield { code: 'balance-changed-sign', message, from: startOfMonth(turn.month), until: null, amount };
  }
  const from = addDays(endOfMonth(last.month), 1);
  if (rollForward.hasRate(account, from) || rollForward.hasRate(account, on)) return;
  const message = say`Account ${name} has ${amount} left ${end}, and no ${the.component(account.current.rule.component)} rate amortizes it.`;
  yield { code: 'balance-without-rate', message, from, until: null, amount };
}

/** What the postings show of the deferral accounts. A book with none has nothing to find. */
export function* accountFaults(tariff: Tariff, on: Day): Iterable<Found> {
  const rollForward = new RollForward(tariff, on);
  for (const account of rollForward.lastPosted === undefined ? [] : rollForward.accounts) {
    const { filing, sheet } = changeSource(account.current.dated);
    const about = { filing, sheet, account: account.id, component: account.current.rule.component };
    for (const found of checkAccount(rollForward, rollForward.roll(account), on)) yield { ...found, ...about };
  }
}
