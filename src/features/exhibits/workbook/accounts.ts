import type { Day } from '../../../../events/values/calendar';
import { Exact, type Figure, toFigure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import { accountsBy } from '../../../../projections/accounts/accounts';
import type { Tariff } from '../../../../projections/tariff';
import { everyPart } from '../../../../projections/timeline/charges';
import { calculated, type Calculated, copy, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import { component as componentName, month as monthName, text, type Text } from '../../../reports/text';
import { type Account, accountsOn, type AccountTerms } from '../../accounts';
import type { Subject } from '../subject';
import type { ClassCells } from './determinants';
import { type Row, worksheet } from './worksheet';

function accountsThrough(tariff: Tariff, day: Day): readonly Account[] {
  return accountsBy(tariff, day).length > 0 ? accountsOn(tariff, { monthly: true }, day).accounts : [];
}

/** Those that lead up to the filing and those that it opens, each through its last posted month. */
export function accountsAround({ tariff, day, dayBefore }: Subject, today: Day): Account[] {
  const latest = accountsThrough(tariff, today > day ? today : day).filter(({ from }) => from <= day);
  const all = [...accountsThrough(tariff, dayBefore), ...accountsThrough(tariff, day), ...latest];
  return [...new Map(all.map((it) => [JSON.stringify([it.account, it.from, it.terms[0]?.classes]), it])).values()];
}

function monthRows({ name, balance, from, terms, months = [], stopped }: Account): Row[] {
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
  return [...rows, { total: [name, label, opening, '', '', '', '', closing && copy(closing), note] }];
}

export function rollForwardTable(accounts: readonly Account[]): Table<Row> {
  return worksheet(
    'Account roll-forward',
    'Closing is opening, plus deferred, less collected, plus interest. A negative balance is owed to customers.',
    ['Account', 'Month', 'Opening', 'Deferred', 'Collected', 'Interest a year, %', 'Interest', 'Closing', 'Note'],
    accounts.length > 0 ? accounts.flatMap(monthRows) : [['No deferral account is on record.']],
  );
}

/** The balance that the filing states, or else the last that was posted when it was issued, or before it starts. */
function balanceToAmortize(day: Day, account: Account, whenIssued: readonly Account[]): [asOf: Text, Figure] {
  if (account.from === day) return ['as filed', account.balance];
  const known = whenIssued.find((each) => each.account === account.account && each.from === account.from);
  const last = known?.months?.at(-1) ?? account.months?.findLast(({ month }) => month < day.slice(0, 7));
  return last ? [text`end of ${monthName(last.month)}`, last.closing] : ['', UNKNOWN];
}

function evenRate(account: Account, terms: AccountTerms, figure: Figure, classes: readonly ClassCells[]): Text[] {
  const [balance, grossUp] = [given(figure), given(terms.grossUp ?? '1')];
  const term = account.termMonths !== null && given(String(account.termMonths));
  const byTerm = term && figure !== UNKNOWN && toMoney(new Exact(figure).times(12).div(term.figure));
  const yearly =
    byTerm && (account.yearly ?? byTerm) === byTerm
      ? calculated(byTerm)`ROUND(${balance}*12/${term},2)`
      : given(account.yearly ?? UNKNOWN);
  const paying = classes
    .filter(({ code }) => terms.classes?.includes(code) ?? true)
    .filter(({ charges }) => charges[1].flatMap(everyPart).some(({ component }) => component === terms.component));
  const usage = paying.map((it) => it.therms);
  const therms = sum(usage, '0');
  const gross =
    yearly.figure === UNKNOWN ? undefined : new Exact(yearly.figure).times(grossUp.figure).toDecimalPlaces(2);
  const amount = calculated(gross ? toMoney(gross) : UNKNOWN)`ROUND(${yearly}*${grossUp},2)`;
  const even = gross && Number(therms.figure) > 0 ? toFigure(gross.div(therms.figure), 5) : UNKNOWN;
  return [balance, term, yearly, grossUp, amount, therms, calculated(even)`ROUND(${amount}/${therms},5)`];
}

/** For each account that the filing opens or renews, the even rate that would settle it. */
export function amortizationTable(subject: Subject, accounts: Account[], classes: ClassCells[]): Table<Row> {
  const { tariff, header, day, dayBefore, unit } = subject;
  const { one, many } = UNITS[unit];
  const whenIssued = accountsThrough(tariff.seenAs({ knownOn: header.issued }), dayBefore);
  const rows = accounts.flatMap((account): Row[] => {
    const terms = account.terms.find(({ filing, from }) => filing === header.filing && from === day);
    if (!terms) return [];
    const [asOf, balance] = balanceToAmortize(day, account, whenIssued);
    return [[account.name, componentName(terms.component), asOf, ...evenRate(account, terms, balance, classes)]];
  });
  const note = `Each balance as one even rate a ${one}. The filed rates differ by interest, by the months up to their first day, and by any other spread.`;
  const amounts = ['Balance', 'Term, months', 'Annual amortization', 'Gross-up factor', 'Annual revenue'];
  const titles = [
    'Account',
    'Amortized by',
    'Balance as of',
    ...amounts,
    `${capitalized(many)} a year`,
    `Rate a ${one}`,
  ];
  return worksheet('Amortization', note, titles, rows);
}
