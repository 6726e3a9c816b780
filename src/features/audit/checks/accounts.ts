import { addMonths, startOfMonth, endOfMonth } from '../../../../events/accounts/month';
import { addDays, type Day } from '../../../../events/values/calendar';
import { said, type Said, say, the } from '../../../../events/values/wording';
import { monthOfZero, signOf } from '../../../../projections/accounts/outlook';
import { type Rolled, RollForward } from '../../../../projections/accounts/roll-forward';
import { sourceOf } from '../../../../projections/timeline/source';
import type { Check, Finding } from '../finding';

type Found = Pick<Finding, 'code' | keyof Said | 'from' | 'until' | 'amount'>;

/** Months after the last posting are still to come, and are not missing. */
function missingMonth(books: RollForward, { account, stop }: Rolled): Found[] {
  if (stop?.cause !== 'posting' || stop.month > (books.lastPosted ?? '')) return [];
  const message = say`Account ${the.id(account.id)} cannot be worked out from ${the.month(stop.month)} on: ${stop.reason}.`;
  return [{ code: 'missing-month', ...said(message), from: startOfMonth(stop.month), until: endOfMonth(stop.month) }];
}

function changedSign(books: RollForward, { account, months }: Rolled): Found[] {
  const [turn, last] = [monthOfZero(months), months.at(-1)];
  if (!turn || !last || signOf(last.closing) === 0) return [];
  const next = books.wouldCollect(account, addMonths(last.month, 1), [last.month])?.[0]?.toFixed();
  const latest = next !== undefined && signOf(next) !== 0 ? next : last === turn ? '0' : last.collected;
  if (signOf(latest) !== signOf(turn.opening)) return [];
  const message = say`The balance of ${the.id(account.id)} changed sign in ${the.month(turn.month)}, and its rate ran on. It is ${last.closing} at the end of ${the.month(last.month)}.`;
  return [
    {
      code: 'balance-changed-sign',
      ...said(message),
      from: startOfMonth(turn.month),
      until: null,
      amount: last.closing,
    },
  ];
}

function leftWithNoRate(books: RollForward, { account, months }: Rolled, on: Day): Found[] {
  const last = months.at(-1);
  if (!last || signOf(last.closing) === 0) return [];
  const from = addDays(endOfMonth(last.month), 1);
  if (books.hasRate(account, from) || books.hasRate(account, on)) return [];
  const { component } = account.current.rule;
  const message = say`Account ${the.id(account.id)} has ${last.closing} left at the end of ${the.month(last.month)}, and no ${the.component(component)} rate amortizes it.`;
  return [{ code: 'balance-without-rate', ...said(message), from, until: null, amount: last.closing }];
}

/** What the postings show of the deferral accounts. A book with none has nothing to find. */
export const accountFaults: Check = (tariff, on) => {
  const books = new RollForward(tariff, on);
  if (books.lastPosted === undefined) return [];
  return books.accounts.flatMap((account) => {
    const rolled = books.roll(account);
    const { filing, sheet } = sourceOf(account.current.dated);
    const about = {
      severity: 'warning',
      filing,
      sheet,
      account: account.id,
      component: account.current.rule.component,
    } as const;
    return [missingMonth, changedSign, leftWithNoRate]
      .flatMap((check) => check(books, rolled, on))
      .map((found) => ({ ...found, ...about }));
  });
};
