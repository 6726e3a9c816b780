import type { Day } from '../../../../events/values/calendar';
import { Exact, type Figure, toFigure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import { accountsBy } from '../../../../projections/accounts/accounts';
import type { Tariff } from '../../../../projections/tariff';
import { type Calculated, calculated, copy, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import { component as componentName, type Text } from '../../../reports/text';
import { type Account, accountsOn, type AccountTerms } from '../../accounts';
import { everyPart } from '../sheets/versions';
import type { Subject } from '../subject';
import type { ClassCells } from './determinants';

type Row = Readonly<Record<string, Text>>;

function accountsThrough(tariff: Tariff, day: Day): readonly Account[] {
  return accountsBy(tariff, day).length > 0 ? accountsOn(tariff, undefined, { monthly: true }, day).accounts : [];
}

/** Those that lead up to the filing and those that it opens, each through its last posted month. */
export function accountsAround({ tariff, day, dayBefore }: Subject, today: Day): Account[] {
  const latest = accountsThrough(tariff, today > day ? today : day).filter(({ from }) => from <= day);
  const all = [...accountsThrough(tariff, dayBefore), ...accountsThrough(tariff, day), ...latest];
  return [...new Map(all.map((it) => [JSON.stringify([it.account, it.from, it.terms[0]?.classes]), it])).values()];
}

function monthRows({ name, balance, from, terms, months = [], stopped }: Account): Row[] {
  let closing: Calculated | undefined;
  const rows = months.map(({ month, ...figures }) => {
    const { interest: percent, interestOn } = terms.findLast((each) => each.from.slice(0, 7) <= month) ?? {};
    const opening = closing ? copy(closing) : given(figures.opening);
    const [deferred, collected, rate] = [given(figures.deferred), given(figures.collected), given(percent ?? '0')];
    const interest =
      interestOn === 'average'
        ? calculated(figures.interest)`ROUND((${opening}+(${deferred}-${collected})/2)*${rate}/1200,2)`
        : calculated(figures.interest)`ROUND(${opening}*${rate}/1200,2)`;
    closing = calculated(figures.closing)`ROUND(${opening}+${deferred}-${collected}+${interest},2)`;
    return { name, month, opening, deferred, collected, rate, interest, closing };
  });
  const note = stopped && ` Stops at ${stopped.month}: ${stopped.reason}.`;
  const last = closing
    ? { month: 'Balance', closing: copy(closing) }
    : { month: from.slice(0, 7), opening: given(balance) };
  return [...rows, { name, note, ...last }];
}

export function rollForwardTable(accounts: readonly Account[]): Table<Row> {
  return {
    label: 'Account roll-forward',
    note: 'Closing is opening, plus deferred, less collected, plus interest. A negative balance is owed to customers.',
    rows: accounts.length > 0 ? accounts.flatMap(monthRows) : [{ name: 'No deferral account is on record.' }],
    rowStyle: ({ interest }) => !interest && 'total',
    columns: [
      { title: 'Account', characters: 42, cell: ({ name }) => name },
      { title: 'Month', cell: ({ month }) => month },
      { title: 'Opening', characters: 17, cell: ({ opening }) => opening },
      { title: 'Deferred', characters: 15, cell: ({ deferred }) => deferred },
      { title: 'Collected', characters: 15, cell: ({ collected }) => collected },
      { title: 'Interest a year, %', characters: 10, cell: ({ rate }) => rate },
      { title: 'Interest', cell: ({ interest }) => interest },
      { title: 'Closing', characters: 17, cell: ({ closing }) => closing },
      { title: 'Note', characters: 60, cell: ({ note }) => note },
    ],
  };
}

/** The balance that the filing states, or else the last that was posted when it was issued, or before it starts. */
function balanceToAmortize(day: Day, account: Account, whenIssued: readonly Account[]): [asOf: string, Figure] {
  if (account.from === day) return ['as filed', account.balance];
  const known = whenIssued.find((each) => each.account === account.account && each.from === account.from);
  const last = known?.months?.at(-1) ?? account.months?.findLast(({ month }) => month < day.slice(0, 7));
  return last ? [last.month, last.closing] : ['', UNKNOWN];
}

function evenRate(account: Account, terms: AccountTerms, figure: Figure, classes: readonly ClassCells[]): Row {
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
  const therms = sum(
    paying.map((it) => it.therms),
    '0',
  );
  const gross =
    yearly.figure === UNKNOWN ? undefined : new Exact(yearly.figure).times(grossUp.figure).toDecimalPlaces(2);
  const amount = calculated(gross ? toMoney(gross) : UNKNOWN)`ROUND(${yearly}*${grossUp},2)`;
  const even = gross && Number(therms.figure) > 0 ? toFigure(gross.div(therms.figure), 5) : UNKNOWN;
  return { balance, term, yearly, grossUp, amount, therms, rate: calculated(even)`ROUND(${amount}/${therms},5)` };
}

/** For each account that the filing opens or renews, the even rate that would settle it. */
export function amortizationTable(
  subject: Subject,
  accounts: readonly Account[],
  classes: readonly ClassCells[],
): Table<Row> {
  const { tariff, header, day, dayBefore, unit } = subject;
  const { one, many } = UNITS[unit];
  const whenIssued = accountsThrough(tariff.seenAs({ knownOn: header.issued }), dayBefore);
  const rows = accounts.flatMap((account) => {
    const terms = account.terms.find(({ filing, from }) => filing === header.filing && from === day);
    if (!terms) return [];
    const [asOf, balance] = balanceToAmortize(day, account, whenIssued);
    const component = componentName(terms.component);
    return { name: account.name, component, asOf, ...evenRate(account, terms, balance, classes) };
  });
  return {
    label: 'Amortization',
    note: `What each balance comes to as one rate a ${one}, before interest. The filed rates differ where it is spread in another way.`,
    rows,
    columns: [
      { title: 'Account', characters: 42, cell: ({ name }) => name },
      { title: 'Component', characters: 34, cell: ({ component }) => component },
      { title: 'Balance as of', cell: ({ asOf }) => asOf },
      { title: 'Balance', characters: 17, cell: ({ balance }) => balance },
      { title: 'Term, months', cell: ({ term }) => term },
      { title: 'A year', characters: 16, cell: ({ yearly }) => yearly },
      { title: 'Gross-up', cell: ({ grossUp }) => grossUp },
      { title: 'To collect a year', cell: ({ amount }) => amount },
      { title: `${capitalized(many)} of the paying classes`, characters: 16, cell: ({ therms }) => therms },
      { title: `Rate a ${one}`, cell: ({ rate }) => rate },
    ],
  };
}
