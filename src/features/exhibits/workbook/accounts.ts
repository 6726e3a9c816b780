import type { Day } from '../../../../events/values/calendar';
import { Exact, type Figure, toFigure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { UNITS } from '../../../../events/values/units';
import { accountsBy } from '../../../../projections/accounts/accounts';
import { type Account, accountsOn } from '../../accounts';
import { MONTHS_A_YEAR } from '../../rate-case';
import type { Case } from '../case';
import type { ClassStudy } from '../study';
import { titleOf } from '../words';
import { addressOf, type Calculated, type FigureCell, Grid } from './grid';
import type { ClassCells } from './inputs';

function accountsThrough({ tariff }: Case, day: Day): readonly Account[] {
  return accountsBy(tariff, day).length > 0 ? accountsOn(tariff, undefined, { monthly: true }, day).accounts : [];
}

/** Those that lead up to the filing and those that it opens, each through its last posted month. */
export function accountsOf(it: Case, today: Day): Account[] {
  const latest = accountsThrough(it, today > it.day ? today : it.day).filter(({ from }) => from <= it.day);
  const all = [...accountsThrough(it, it.eve), ...accountsThrough(it, it.day), ...latest];
  return [
    ...new Map(all.map((each) => [JSON.stringify([each.account, each.from, each.terms[0]?.classes]), each])).values(),
  ];
}

export function rollForwardSheet(accounts: readonly Account[]): Grid {
  const grid = new Grid(
    'Account roll-forward',
    'Closing is opening, plus deferred, less collected, plus interest. A negative balance is owed to customers.',
    [
      ['Account', 42],
      ['Month', 10],
      ['Opening', 17],
      ['Deferred', 15],
      ['Collected', 15],
      ['Interest a year, %', 10],
      ['Interest', 14],
      ['Closing', 17],
      ['Note', 60],
    ],
  );
  for (const { name, balance, from, terms, months = [], stopped } of accounts) {
    months.forEach(({ month, ...figures }, at) => {
      const { interest: rate = null, interestOn } = terms.findLast((each) => each.from.slice(0, 7) <= month) ?? {};
      const [opening, deferred, collected] = [grid.at(2), grid.at(3), grid.at(4)];
      const base = interestOn === 'average' ? `(${opening}+(${deferred}-${collected})/2)` : opening;
      grid.add([
        ...[name, month, { figure: figures.opening, formula: at > 0 ? grid.at(7, -1) : undefined }],
        ...[{ figure: figures.deferred }, { figure: figures.collected }, { figure: rate ?? '0' }],
        { figure: figures.interest, formula: `ROUND(${base}*${grid.at(5)}/1200,2)` },
        { figure: figures.closing, formula: `ROUND(${opening}+${deferred}-${collected}+${grid.at(6)},2)` },
      ]);
    });
    const note = stopped ? ` Stops at ${stopped.month}: ${stopped.reason}.` : '';
    const last = months.at(-1);
    const closing = last && { figure: last.closing, formula: grid.at(7, -1) };
    const row = last
      ? ['Balance', '', '', '', '', '', closing]
      : [from.slice(0, 7), { figure: balance }, '', '', '', '', ''];
    grid.add([name, ...row, note], true);
  }
  if (accounts.length === 0) grid.add(['No deferral account is on record.']);
  return grid;
}

/**
 * The balance that the filing states, or else the last that was posted when it was issued, or else before it starts.
 */
function balanceOf(it: Case, account: Account, whenIssued: readonly Account[]): [asOf: string, balance: Figure] {
  if (account.from === it.day) return ['as filed', account.balance];
  const known = whenIssued.find((each) => each.account === account.account && each.from === account.from);
  const last = known?.months?.at(-1) ?? account.months?.findLast(({ month }) => month < it.day.slice(0, 7));
  return last ? [last.month, last.closing] : ['', UNKNOWN];
}

/** For each account that the filing opens or renews, the even rate that would settle it. */
export function amortizationSheet(
  it: Case,
  accounts: readonly Account[],
  classes: ReadonlyMap<ClassStudy, ClassCells>,
): Grid {
  const { one, many } = UNITS[it.unit];
  const grid = new Grid(
    'Amortization',
    `What each balance comes to as one rate a ${one}. The filed rates differ where it is spread in another way.`,
    [
      ['Account', 42],
      ['Component', 34],
      ['Balance as of', 10],
      ['Balance', 17],
      ['Term, months', 9],
      ['A year', 16],
      ['Gross-up', 11],
      ['To collect a year', 16],
      [`${titleOf(many)} of the paying classes`, 16],
      [`Rate a ${one}`, 12],
    ],
  );
  const whenIssued = accountsThrough({ ...it, tariff: it.tariff.seenAs({ knownOn: it.header.issued }) }, it.eve);
  for (const account of accounts) {
    const terms = account.terms.find(({ filing, from }) => filing === it.header.filing && from === it.day);
    if (!terms) continue;
    const { component, classes: only } = terms;
    const [asOf, balance] = balanceOf(it, account, whenIssued);
    const term = account.termMonths === null ? undefined : { figure: String(account.termMonths) };
    const byTerm = term && balance !== UNKNOWN && toMoney(new Exact(balance).times(MONTHS_A_YEAR).div(term.figure));
    const yearly: Calculated =
      byTerm && (account.yearly ?? byTerm) === byTerm
        ? { figure: byTerm, formula: `ROUND(${grid.at(3)}*${MONTHS_A_YEAR}/${grid.at(4)},2)` }
        : { figure: account.yearly ?? UNKNOWN };
    const grossUp = terms.grossUp ?? '1';
    const paying = [...classes].flatMap(([{ volumes, charges }, { total }]): FigureCell[] => {
      const pays = charges[1].some(({ parts, inner }) =>
        [...parts, ...inner].some((part) => part.component === component),
      );
      return pays && (only?.includes(volumes.code) ?? true) ? [total] : [];
    });
    const used = paying.reduce((sum, { figure }) => sum.plus(figure), new Exact(0));
    const amount = yearly.figure === UNKNOWN ? UNKNOWN : toMoney(new Exact(yearly.figure).times(grossUp));
    const rate = amount === UNKNOWN || used.isZero() ? UNKNOWN : toFigure(new Exact(amount).div(used), 5);
    grid.add([
      ...[
        account.name,
        it.tariff.component(component).name,
        asOf,
        { figure: balance },
        term,
        yearly,
        { figure: grossUp },
      ],
      { figure: amount, formula: `ROUND(${grid.at(5)}*${grid.at(6)},2)` },
      { figure: used.toFixed(), formula: paying.length > 0 ? paying.map(addressOf).join('+') : undefined },
      { figure: rate, formula: `ROUND(${grid.at(7)}/${grid.at(8)},5)` },
    ]);
  }
  return grid;
}
