import { addMonths, endOfMonth, monthWith, startOfMonth } from '../../../../events/accounts/month';
import type { Day } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { UNITS } from '../../../../events/values/units';
import { accountsBy, type DeferralAccount } from '../../../../projections/accounts/accounts';
import { type AccountMonth, RollForward } from '../../../../projections/accounts/roll-forward';
import type { Tariff } from '../../../../projections/tariff';
import { everyPart } from '../../../../projections/timeline/charges';
import { calculated, type Calculated, copy, given } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import { month as monthName, text, type Text } from '../../../reports/text';
import { type Account, accountsOn } from '../../accounts';
import { lastDayOfTerm, MonthlyUsage, MONTHS_A_YEAR } from '../../rate-case';
import type { ClassStudy } from '../study';
import type { Subject } from '../subject';
import { type Row, worksheet } from './worksheet';

const MONTH_TITLES = [
  'Account',
  'Month',
  'Opening',
  'Deferred',
  'Collected',
  'Interest a year, %',
  'Interest',
  'Closing',
];

function accountsThrough(tariff: Tariff, day: Day): readonly Account[] {
  return accountsBy(tariff, day).length > 0 ? accountsOn(tariff, { monthly: true }, day).accounts : [];
}

/** Those that lead up to the filing and those that it opens, each through its last posted month. */
export function accountsAround({ tariff, day, dayBefore }: Subject, today: Day): Account[] {
  const latest = accountsThrough(tariff, today > day ? today : day).filter(({ from }) => from <= day);
  const all = [...accountsThrough(tariff, dayBefore), ...accountsThrough(tariff, day), ...latest];
  return [...new Map(all.map((it) => [JSON.stringify([it.account, it.from, it.terms[0]?.classes]), it])).values()];
}

/** `more` are further cells of the last row, before its note. */
function monthRows({ name, balance, from, terms, months = [], stopped }: Account, more: Text[] = []): Row[] {
  let closing: Calculated | undefined;
  const rows = months.map(({ month, ...figures }): Row => {
    const { interest: percent, interestOn } = terms.findLast((each) => each.from.slice(0, 7) <= month) ?? {};
    const opening = closing ? copy(closing) : given(figures.opening);
    const [deferred, collected, rate] = [given(figures.deferred), given(figures.collected), given(percent ?? '0')];
    const interest =
      interestOn === 'average'
        ? calculated(figures.interest)`ROUND((${opening}+(${deferred}-${collected})/2)*${rate}/1200,2)`
        : calculated(figures.interest)`ROUND(${opening}*${rate}/1200,2)`;
    closing = calculated(figures.closing)`ROUND(${opening}+${deferred}-${collected}+${interest},2)`;
    return [name, monthName(month), opening, deferred, collected, rate, interest, closing];
  });
  const note = stopped && text`No figures from ${monthName(stopped.month)}, since ${stopped.reason}.`;
  const [label, opening] = closing ? ['Balance'] : [monthName(from.slice(0, 7)), given(balance)];
  return [...rows, { total: [name, label, opening, '', '', '', '', closing && copy(closing), ...more, note] }];
}

export function rollForwardTable(accounts: readonly Account[]): Table<Row> {
  return worksheet(
    'Account roll-forward',
    'Closing is opening, plus deferred, less collected, plus interest. A negative balance is owed to customers.',
    [...MONTH_TITLES, 'Note'],
    accounts.length > 0 ? accounts.flatMap((it) => monthRows(it)) : [['No deferral account is on record.']],
  );
}

/** The account from its last posted month, or else from its opening, to the end of its new term. */
function projected(
  { tariff, header, day, dayBefore }: Subject,
  account: DeferralAccount,
  classes: readonly ClassStudy[],
): Pick<Account, 'months' | 'stopped'> {
  const lastPosted = (view: Tariff): AccountMonth | undefined =>
    new RollForward(view, dayBefore).roll(account).months.at(-1);
  // The rates were set on what had been posted when the filing was issued.
  const whenIssued = tariff.seenAs({ knownOn: header.issued });
  const isNew = account.opened.dated.start === day;
  const known = isNew || lastPosted(whenIssued) ? whenIssued : tariff;
  const last = isNew ? undefined : lastPosted(known);
  const balance = isNew ? account.balance : (last?.closing ?? UNKNOWN);
  if (balance === UNKNOWN) return { stopped: { month: monthWith(day), reason: 'the balance is not on record' } };
  const from = last ? startOfMonth(addMonths(last.month, 1)) : day;
  const to = lastDayOfTerm(day, account.current.rule['term-months'] ?? MONTHS_A_YEAR);
  const usage = new MonthlyUsage(
    known,
    classes.map(({ volumes }) => volumes),
  );
  const books = new RollForward(tariff, to);
  const whole = books.project(account, balance, { from, to }, usage.byBlock);
  if (!('reason' in whole)) return { months: whole };
  const untilStop = { from, to: endOfMonth(addMonths(whole.month, -1)) };
  const months = books.project(account, balance, untilStop, usage.byBlock);
  return { months: 'reason' in months ? [] : months, stopped: whole };
}

function filedRate({ current: { rule, dated } }: DeferralAccount, classes: readonly ClassStudy[]): Text {
  const paying = classes.filter(({ volumes }) => dated.change.classes?.includes(volumes.code) ?? true);
  const parts = paying.flatMap(({ charges }) => charges[1].flatMap(everyPart));
  const [rate, other] = new Set(parts.flatMap(({ component, value }) => (component === rule.component ? value : [])));
  return other === undefined ? given(rate ?? UNKNOWN) : 'See Rate derivation';
}

/** Each account that the filing opens or renews, paid down by the filing's own rates, as in the proof of `pga`. */
export function amortizationTable(subject: Subject, classes: readonly ClassStudy[]): Table<Row> {
  const { tariff, header, day, unit } = subject;
  const described = accountsThrough(tariff, day);
  const rows = accountsBy(tariff, day).flatMap((account, at): Row[] => {
    const own = described[at];
    const terms = own?.terms.at(-1);
    if (!own || terms?.filing !== header.filing || terms.from !== day) return [];
    const months = { months: [], stopped: null, ...projected(subject, account, classes) };
    return monthRows({ ...own, ...months }, [filedRate(account, classes), given(terms.grossUp ?? '1')]);
  });
  return worksheet(
    'Amortization',
    "Each balance to the end of its term, at the filed rates on the determinants' usage, with nothing more deferred. Collections are net of the gross-up.",
    [...MONTH_TITLES, `New rate a ${UNITS[unit].one}`, 'Gross-up factor', 'Note'],
    rows,
  );
}
