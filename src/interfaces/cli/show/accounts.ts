import { describeSheet } from '../../../../events/filings/change-summary';
import { plural } from '../../../../events/values/text';
import type { Outlook } from '../../../../projections/accounts/outlook';
import type { Measures } from '../../../../projections/catalog/measures';
import type { Account, Accounts } from '../../../features/accounts/accounts';
import type { Posted } from '../../../features/accounts/post';
import { type AnswerTable, answerTable } from '../../../tables/answer-table';
import { showTable } from './answer-table';
import { paragraphs, printable, type Row } from './table';
import { cite, footer, money, notes, staleBanner } from './words';

const MONTH = ['opening', 'deferred', 'collected', 'interest', 'closing'] as const;
const MONTH_TITLES = ['month', ...MONTH.map((key) => `>${key}`)];

function monthRows({ months = [] }: Account): Row[] {
  return months.map((it) => [it.month, ...MONTH.map((key) => it[key])]);
}

export function accountsTable({ accounts }: Accounts): AnswerTable {
  if (accounts[0]?.months) {
    const rows = accounts.flatMap((it) => monthRows(it).map((row) => [it.account, ...row]));
    return answerTable(['account', ...MONTH_TITLES], rows);
  }
  const figures = [
    'balance',
    'yearly',
    'term_months',
    'gross_up',
    'planned',
    'collects_yearly',
    'collected',
    'remaining',
  ];
  return answerTable(
    ['account', 'name', 'kind', 'component', 'from', ...figures.map((it) => `>${it}`), 'filing', 'sheet'],
    accounts.map((it) => [
      ...[it.account, it.name, it.kind, it.component, it.from, it.balance, it.yearly, it.termMonths, it.grossUp],
      ...[it.planned, it.collectsYearly, it.collected, it.remaining, it.filing, describeSheet(it.sheet)],
    ]),
  );
}

function showOutlook({ month, closing, planned, variance, status, runsOut }: Outlook, measures: Measures): string {
  const against =
    status === 'unknown'
      ? 'It has no plan to be held against.'
      : status === 'on-plan'
        ? 'That is as planned.'
        : `The plan leaves ${money(planned, measures)}, so it is ${status} by ${money(variance.replace('-', ''), measures)}.`;
  const end =
    runsOut === null
      ? 'No rate on record runs it down.'
      : runsOut <= month
        ? `It ran out in ${runsOut}.`
        : `At these rates and volumes it runs out in ${runsOut}.`;
  return `The balance is ${money(closing, measures)} at the end of ${month}. ${against} ${end}`;
}

function showMonths(account: Account, measures: Measures): string {
  const { outlook } = account;
  if (!outlook) return '';
  const heading = printable(`${account.account}: ${account.name}`);
  return [heading, showTable(answerTable(MONTH_TITLES, monthRows(account))), showOutlook(outlook, measures)].join('\n');
}

export function showAccounts(answer: Accounts): string {
  const { accounts, on } = answer;
  const stated = accounts.map((it) => [
    it.account,
    it.from,
    it.balance,
    it.termMonths,
    it.yearly,
    it.planned,
    cite(it),
  ]);
  const collected = accounts.map((it) => [
    it.account,
    it.component,
    it.collectsYearly,
    it.collected,
    it.grossUp,
    it.remaining,
  ]);
  return framed(
    answer,
    `Deferral accounts at the end of ${on}`,
    showTable(answerTable(['account', 'from', '>balance', '>months', '>a year', '>left as planned', 'source'], stated)),
    accounts.some((it) => it.collected !== null) &&
      showTable(
        answerTable(['account', 'component', '>collects a year', '>collected', '>gross-up', '>remaining'], collected),
      ),
    accounts.map((it) => printable(`${it.account}: ${it.name}. ${it.reason ?? ''}`).trim()).join('\n'),
    ...accounts.map((account) => showMonths(account, answer)),
  );
}

export function showPosted(posted: Posted): string {
  const { dryRun, date, added, unchanged, restated } = posted;
  const counts = `${plural(added, 'new figure')}, ${restated.length} restated and ${unchanged} already posted`;
  const outcome =
    added + restated.length === 0 ? 'Nothing to post' : `${dryRun ? 'Would post' : 'Posted'} as known on ${date}`;
  const rows = restated.map((it) => [it.month, it.of, it.before, it.after]);
  return paragraphs(
    `${outcome}: ${counts}.`,
    rows.length > 0 && showTable(answerTable(['month', 'figure', '>before', '>after'], rows)),
    footer(posted),
  );
}

function framed(answer: Accounts, heading: string, ...body: (string | false)[]): string {
  const { warnings, certainty } = answer;
  return paragraphs(staleBanner(warnings), `${heading} (${certainty})`, ...body, notes(warnings), footer(answer));
}
