import { addMonths, monthWith, startOfMonth } from '../../../../events/accounts/month';
import type { Day } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { UNITS } from '../../../../events/values/units';
import { accountsBy, type DeferralAccount, inCents } from '../../../../projections/accounts/accounts';
import {
  type AccountMonth,
  type Rolled,
  RollForward,
  termsInMonth,
} from '../../../../projections/accounts/roll-forward';
import type { Tariff } from '../../../../projections/tariff';
import { everyPart } from '../../../../projections/timeline/charges';
import { Evidence } from '../../../../projections/timeline/evidence';
import { filingId } from '../../../../projections/timeline/series';
import { calculated, type Calculated, copy, given } from '../../../reports/formula';
import { month as monthName, text, type Text } from '../../../reports/text';
import type { Row, Worksheet } from '../../../reports/workbook';
import { lastDayOfTerm, MonthlyUsage, MONTHS_A_YEAR } from '../../rate-case';
import type { ClassStudy } from '../study';
import type { Subject } from '../subject';

const MOVEMENTS = ['Opening', 'Deferred', 'Collected', 'Interest a year, %', 'Interest', 'Closing'];

/** Nothing is collected on a stale rate, unless the view allows one. */
function accountsThrough(tariff: Tariff, day: Day): Rolled[] {
  const evidence = new Evidence(tariff);
  const rollForward = new RollForward(tariff, day, evidence);
  const rolled = rollForward.accounts.map((account) => rollForward.roll(account));
  evidence.concludePriced();
  return rolled;
}

/** Those that lead up to the filing and those that it opens, each through its last posted month. */
function accountsAround({ tariff, day, dayBefore }: Subject, today: Day): Rolled[] {
  const days = new Set([dayBefore, day, today > day ? today : day]);
  const all = [...days]
    .flatMap((on) => accountsThrough(tariff, on))
    .filter(({ account }) => account.opened.dated.start <= day);
  const key = ({ id, opened: { dated } }: DeferralAccount): string => [id, dated.start, dated.change.classes].join();
  return [...new Map(all.map((rolled) => [key(rolled.account), rolled])).values()];
}

/** `more` are further cells of the last row, before its note. */
function monthRows({ account, months, stop }: Rolled, more: Text[] = []): Row[] {
  const { name } = account.current.rule;
  let closing: Calculated | undefined;
  const rows = months.map(({ month, ...figures }): Row => {
    const { interest: percent, 'interest-on': interestOn } = termsInMonth(account, month).rule;
    const opening = closing ? copy(closing) : given(figures.opening);
    const [deferred, collected, rate] = [given(figures.deferred), given(figures.collected), given(percent ?? '0')];
    const interest =
      interestOn === 'average'
        ? calculated(figures.interest)`ROUND((${opening}+(${deferred}-${collected})/2)*${rate}/1200,2)`
        : calculated(figures.interest)`ROUND(${opening}*${rate}/1200,2)`;
    closing = calculated(figures.closing)`ROUND(${opening}+${deferred}-${collected}+${interest},2)`;
    return [name, monthName(month), opening, deferred, collected, rate, interest, closing];
  });
  const note = stop && text`No figures from ${monthName(stop.month)}, since ${stop.reason}.`;
  const [first, balance] = [monthWith(account.opened.dated.start), inCents(account.balance)];
  const [label, opening] = closing ? ['Balance'] : [monthName(first), given(balance)];
  return [...rows, { total: [name, label, opening, '', '', '', '', closing && copy(closing), ...more, note] }];
}

export function rollForwardTable(subject: Subject, today: Day): Worksheet {
  const rows = accountsAround(subject, today).flatMap((it) => monthRows(it));
  return {
    name: 'Account roll-forward',
    note: 'Closing is opening, plus deferred, less collected, plus interest. A negative balance is owed to customers.',
    titles: ['Account', 'Month', ...MOVEMENTS, 'Note'],
    rows: rows.length > 0 ? rows : [['No deferral account is on record.']],
  };
}

/** The account from its last posted month, or else from its opening, to the end of its new term. */
function projected(
  { tariff, header, day, dayBefore }: Subject,
  account: DeferralAccount,
  classes: readonly ClassStudy[],
): Rolled {
  const lastPosted = (view: Tariff): AccountMonth | undefined =>
    new RollForward(view, dayBefore).roll(account).months.at(-1);
  // The rates were set on what had been posted when the filing was issued.
  const whenIssued = tariff.seenAs({ knownOn: header.issued });
  const isNew = account.opened.dated.start === day;
  const known = isNew || lastPosted(whenIssued) ? whenIssued : tariff;
  const last = isNew ? undefined : lastPosted(known);
  const balance = isNew ? account.balance : (last?.closing ?? UNKNOWN);
  if (balance === UNKNOWN)
    return {
      account,
      months: [],
      stop: { month: monthWith(day), cause: 'filing', reason: 'the balance is not on record' },
    };
  const from = last ? startOfMonth(addMonths(last.month, 1)) : day;
  const to = lastDayOfTerm(day, account.current.rule['term-months'] ?? MONTHS_A_YEAR);
  const volumes = classes.map((each) => each.volumes);
  return new RollForward(tariff, to).project(account, balance, { from, to }, new MonthlyUsage(known, volumes).byBlock);
}

function filedRate({ current: { rule, dated } }: DeferralAccount, classes: readonly ClassStudy[]): Text {
  const paying = classes.filter(({ volumes }) => dated.change.classes?.includes(volumes.code) ?? true);
  const parts = paying.flatMap(({ charges }) => charges[1].flatMap(everyPart));
  const [rate, other] = new Set(parts.flatMap(({ component, value }) => (component === rule.component ? value : [])));
  return other === undefined ? given(rate ?? UNKNOWN) : 'See Rate derivation';
}

/** Each account that the filing opens or renews, paid down by the filing's own rates, as in the proof of `pga`. */
export function amortizationTable(subject: Subject, classes: readonly ClassStudy[]): Worksheet {
  const { tariff, header, day, unit } = subject;
  const rows = accountsBy(tariff, day).flatMap((account) => {
    const { rule, dated } = account.current;
    if (filingId(dated) !== header.filing || dated.start !== day) return [];
    return monthRows(projected(subject, account, classes), [
      filedRate(account, classes),
      given(rule['gross-up'] ?? '1'),
    ]);
  });
  return {
    name: 'Amortization',
    note: "Each balance to the end of its term, at the filed rates on the determinants' usage, with nothing more deferred. Collections are net of the gross-up.",
    titles: ['Account', 'Month', ...MOVEMENTS, `New rate a ${UNITS[unit].one}`, 'Gross-up factor', 'Note'],
    rows,
  };
}
