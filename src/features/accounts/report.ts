import type { Month } from '../../../events/accounts/month';
import { describeSheet } from '../../../events/filings/change-summary';
import type { InterestBase } from '../../../events/rules/account';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { titled } from '../../../events/values/text';
import type { Outlook } from '../../../projections/accounts/outlook';
import type { AccountMonth } from '../../../projections/accounts/roll-forward';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { Source } from '../../../projections/timeline/source';
import {
  type Blocks,
  facts,
  headline,
  only,
  report,
  type Report,
  section,
  slotBlock,
  smallPrint,
  table,
} from '../../reports/report';
import { asFigures, assuranceColumns, asText, type Column, keyedColumns } from '../../reports/table';
import {
  badge,
  cite,
  component,
  counted,
  day,
  either,
  figure,
  link,
  money,
  month,
  signed,
  small,
  text,
  type Text,
} from '../../reports/text';

/** What one filing says of an account. */
export interface AccountTerms extends Source {
  readonly component: string;
  /** Null for the whole book. */
  readonly classes: readonly string[] | null;
  readonly grossUp: Figure | null;
  readonly interest: Figure | null;
  readonly interestOn: InterestBase;
  readonly tracks: string | null;
  readonly share: Figure;
}

/** Negative amounts are owed to customers. The source is that of the balance; the other terms are the latest. */
export interface Account extends Source {
  readonly account: string;
  readonly name: string;
  readonly component: string;
  /** On the first day, before the gross-up. */
  readonly balance: Figure;
  readonly yearly: Figure | null;
  readonly termMonths: number | null;
  readonly grossUp: Figure | null;
  /** What remains if the balance runs down evenly, as the filing plans. */
  readonly planned: Figure;
  /** What the first day's rates collect in a year. This key and the next two are null with no determinants. */
  readonly collectsYearly: Figure | null;
  readonly collected: Figure | null;
  /** The balance, less `collected` divided by the gross-up. */
  readonly remaining: Figure | null;
  /** The terms that the account opened with, and then those of each renewal. */
  readonly terms: readonly AccountTerms[];
  /** This key and the next three are given only with `monthly`. */
  readonly months?: readonly AccountMonth[];
  /** What the plan leaves at each month's end. */
  readonly plan?: readonly { readonly month: Month; readonly planned: Figure }[];
  /** The first month that lacks a figure, if one does. */
  readonly stopped?: { readonly month: Month; readonly reason: string } | null;
  /** Null if no month can be worked out. */
  readonly outlook?: Outlook | null;
}

export interface Accounts extends Answer, Assurance {
  readonly on: Day;
  readonly accounts: readonly Account[];
}

const MOVEMENTS = ['opening', 'deferred', 'collected', 'interest', 'closing'] as const;

/** One id may be several accounts, each for its own classes. */
export function accountKey({ account, terms }: Account, all: readonly Account[]): string {
  const isShared = all.filter((each) => each.account === account).length > 1;
  return isShared ? [account, ...(terms[0]?.classes ?? [])].join(' ') : account;
}

function balancesTable({ accounts, on }: Accounts, chosen?: Account): Blocks {
  const isPosted = accounts.some(({ outlook }) => outlook);
  const name = (it: Account): Text => [
    link('accounts', { on, account: accountKey(it, accounts) }, either(it.account, it.name)),
    it.terms[0]?.classes && either('', small(`Class ${it.terms[0].classes.join(', ')}`)),
  ];
  return table({
    label: 'Accounts',
    heading: 'Balances',
    note: ['A negative balance is owed to customers.', either('', ' Choose one to see its months.')],
    rows: accounts,
    rowStyle: (it) => it === chosen && 'chosen',
    columns: [
      { title: 'Account', cell: name },
      { title: 'Opened', fold: 'labelled', cell: ({ from }) => day(from) },
      { title: 'Opening balance', fold: isPosted ? 'labelled' : undefined, cell: ({ balance }) => money(balance) },
      { title: 'Months', only: 'terminal', cell: ({ termMonths }) => termMonths },
      { title: 'A year', only: 'terminal', cell: ({ yearly }) => yearly && money(yearly) },
      { title: 'Left by the plan', fold: 'labelled', cell: (it) => money((it.outlook ?? it).planned) },
      {
        title: 'Balance',
        optional: true,
        cell: ({ outlook }) => outlook && [money(outlook.closing), ' ', small(text`end of ${month(outlook.month)}`)],
      },
      {
        title: 'Against the plan',
        optional: true,
        fold: true,
        cell: ({ outlook }) => outlook?.status !== 'unknown' && badge(outlook?.status),
      },
      { title: 'Source', only: 'terminal', cell: cite },
    ],
  });
}

function estimatesTable({ accounts }: Accounts): Blocks {
  return table({
    label: 'Estimates',
    heading: 'What the rates collect',
    note: 'on the determinants, before interest',
    rows: accounts.filter(({ collected }) => collected !== null),
    columns: [
      { title: 'Account', cell: (it) => either(it.account, it.name) },
      { title: 'Component', fold: true, cell: (it) => component(it.component) },
      { title: 'Collects a year', fold: 'labelled', cell: ({ collectsYearly }) => money(collectsYearly) },
      { title: 'Collected', fold: 'labelled', cell: ({ collected }) => money(collected) },
      { title: 'Gross-up', fold: 'labelled', cell: ({ grossUp }) => grossUp && figure(grossUp) },
      { title: 'Remaining', cell: ({ remaining }) => money(remaining) },
    ],
  });
}

function outlookFacts({ month: last, closing, variance, status, runsOut }: Outlook): Blocks {
  return facts(
    ['Balance', money(closing), text`end of ${month(last)}`],
    status !== 'unknown' && ['Against the plan', signed(money(variance)), status.replace('on-', 'on ')],
    runsOut !== null && [runsOut > last ? 'Runs out' : 'Ran out', month(runsOut)],
  );
}

/** The months that are worked out, or else only the plan's. */
function monthsTable({ months = [], plan = [] }: Account): Blocks {
  const planned = new Map(plan.map((each) => [each.month, each.planned]));
  const first: Column<{ month: Month }> = { title: 'Month', cell: (row) => month(row.month) };
  const last: Column<{ month: Month }> = { title: 'Plan', cell: (row) => money(planned.get(row.month)) };
  const heading = months.length > 0 ? 'Month by month' : 'The plan, month by month';
  if (months.length === 0)
    return only('page', table({ heading, rows: plan, long: 'shortened', columns: [first, last] }));
  const movements = MOVEMENTS.map((key): Column<AccountMonth> => ({
    title: titled(key),
    fold: key === 'closing' ? undefined : 'labelled',
    cell: (row) => money(row[key]),
  }));
  return table<AccountMonth>({
    heading,
    note: 'Closing is opening + deferred − collected + interest',
    rows: months,
    long: 'paged',
    opensAt: months.at(-1),
    columns: [first, ...movements, { ...last, fold: 'labelled' }],
  });
}

function accountBlocks(account: Account): Blocks {
  const { name, outlook, stopped, reason } = account;
  const lead = outlook ? 'The months stop at' : 'Nothing can be worked out for';
  const source = either('', [' ', cite({ ...account, component: account.account })]);
  const blocks = [
    outlook && outlookFacts(outlook),
    slotBlock('chart', account),
    smallPrint(reason),
    stopped && only('page', smallPrint(text`${lead} ${month(stopped.month)}: ${stopped.reason}.`)),
  ];
  const note = text`Amortized by ${component(account.component)}.${source}`;
  return [section([either(`${account.account}: `), name], blocks, note), monthsTable(account)];
}

function fileTable(answer: Accounts): Blocks {
  const { accounts } = answer;
  const months = accounts.flatMap(({ account, months: own = [] }) => own.map((row) => ({ account, ...row })));
  const assurance = assuranceColumns(answer);
  if (accounts[0]?.months) {
    const columns = keyedColumns<(typeof months)[number]>({
      ...asText('account', 'month'),
      ...asFigures(...MOVEMENTS),
    });
    return table({ label: 'Months', rows: months, columns: [...columns, ...assurance] });
  }
  const columns = keyedColumns<Account>({
    ...asText('account', 'name', 'kind', 'component', 'from'),
    ...asFigures('balance', 'yearly'),
    ...asText('termMonths'),
    ...asFigures('grossUp', 'planned', 'collectsYearly', 'collected', 'remaining'),
    ...asText('filing'),
    sheet: ({ sheet }) => describeSheet(sheet),
  });
  return table({ label: 'Accounts', rows: accounts, columns: [...columns, ...assurance] });
}

/** With `chosen`, only that account is shown in full. */
export function accountsReport(answer: Accounts, chosen?: Account): Report {
  const { accounts, on } = answer;
  // In the page, the chosen account says where its own months stop.
  const shown = { ...answer, warnings: answer.warnings.filter(({ code }) => !chosen || code !== 'missing-figure') };
  return report(shown, [
    headline(counted(accounts.length, 'deferral account'), text`at the end of ${day(on)}`, shown),
    balancesTable(answer, chosen),
    estimatesTable(answer),
    (chosen ? [chosen] : accounts).map(accountBlocks),
    fileTable(answer),
  ]);
}
