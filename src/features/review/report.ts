import { addFigures, isZero } from '../../../events/values/figure';
import { capitalized, firstFew } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import {
  type Blocks,
  type Fact,
  facts,
  headline,
  lines,
  notes,
  only,
  paragraph,
  report,
  type Report,
  section,
  slotBlock,
  table,
} from '../../reports/report';
import {
  badge,
  cite,
  counted,
  day,
  days,
  either,
  figure,
  joined,
  link,
  message,
  money,
  options,
  percent,
  rateClass,
  signed,
  text,
  type Text,
} from '../../reports/text';
import { countedWarnings, howItWasRead } from '../../reports/usage-file';
import type { AccountReview, Cheapest, RankedChoice, Review } from './answer';

/** The terminal prints this many rows of a table, and the choices of this many accounts. */
const ROWS_SHOWN = 50;
const CHOICES_SHOWN = 20;
const LINES_SHOWN = 8;

/** A gap or an overlap is a finding about days, with no money in it. */
export const hasAmount = (code: string): boolean => code !== 'gap' && code !== 'overlap';

export const unjudgedCount = ({ unjudged }: AccountReview): number =>
  unjudged.reduce((sum, each) => sum + each.lines.length, 0);

export function chosenAccount({ accounts }: Review, name: string | undefined): AccountReview | undefined {
  return accounts.length === 1 ? accounts[0] : accounts.find((each) => each.name === name);
}

function conclusion({ compared, columns, totals: { claims, owed, findings, unjudged, bills, total } }: Review): Text {
  const differing = findings.reduce((sum, { code, count }) => sum + (hasAmount(code) ? count : 0), 0);
  if (claims > 0) return text`${money(owed)} to claim on ${counted(claims, 'account')}`;
  if (differing > 0) return text`${counted(differing, 'bill')} in error, and nothing to claim on balance`;
  if (compared === null && !isZero(total)) return text`${money(total)} at the tariff`;
  if (unjudged >= bills) return 'No bill could be judged';
  if (findings.some(({ code, count }) => code === 'overlap' && count > 0)) return 'Some days are on two bills';
  if (unjudged > 0) return 'No error in the bills that could be judged';
  const hasUnread =
    columns.some(({ holds }) => holds === 'money') && columns.every(({ field }) => field !== 'with_tax');
  return hasUnread ? 'The amounts that were compared match the tariff' : 'Every bill matches the tariff';
}

/** A steady overcharge looks just like a tax, so the verdict says what it has taken for one. */
function inferredMarkups({ accounts }: Review): Text {
  const all = accounts.flatMap((each) => (each.isMarkupInferred ? (each.markupPercent ?? []) : []));
  const sorted = all.sort((a, b) => Number(a) - Number(b));
  const ends = [...new Set([...sorted.slice(0, 1), ...sorted.slice(-1)])].map(percent);
  return ends.length > 0 && text`, if a markup of ${joined(ends, ' to ')} is tax`;
}

/** Each kind of error has a figure of its own, so that opposite ones never cancel out. */
function totalsBlock({ totals, compared }: Review): Blocks {
  const found = totals.findings.filter(({ count }) => count > 0);
  const bills = (label: string, count: number): Fact | false =>
    count > 0 && [label, figure(String(count)), count === 1 ? 'bill' : 'bills'];
  return facts(
    ...found.map(({ code, count, amount }): Fact => {
      if (!hasAmount(code)) return [`${capitalized(code)}s`, figure(String(count)), 'between bills'];
      const label = code === 'duplicate' ? 'Billed twice' : capitalized(code);
      return [label, signed(money(amount)), text`on ${counted(count, 'bill')}`];
    }),
    bills('Not judged', totals.unjudged),
    bills('Cancelled', totals.cancelled),
    !isZero(totals.saving) && ['Could have saved', money(totals.saving), 'on the cheapest schedules'],
    found.length === 0 && compared !== null && ['Billed', money(totals.billed)],
  );
}

function accountsTable(accounts: readonly AccountReview[]): Blocks {
  const sum = ({ findings }: AccountReview, isUnder: boolean): Text => {
    const own = findings.filter(({ code }) => hasAmount(code) && (code === 'under-billed') === isUnder);
    return own.length > 0 && signed(money(addFigures(own.map(({ amount }) => amount))));
  };
  const extra = { optional: true, fold: 'labelled' } as const;
  return table({
    heading: 'Accounts',
    note: 'The most at stake first',
    rows: accounts,
    most: ROWS_SHOWN,
    long: 'shortened',
    columns: [
      { title: 'Account', cell: (each) => link('review', { account: each.name }, each.name) },
      { title: 'Site', under: 'Account', optional: true, cell: ({ site }) => site },
      { title: 'Class', under: 'Account', cell: (each) => each.class && [either('', 'Class '), each.class] },
      { title: 'Bills', under: 'Account', cell: ({ bills }) => either(bills, counted(bills, 'bill')) },
      { title: 'Not judged', ...extra, cell: (each) => unjudgedCount(each) || null },
      { title: 'Markup', ...extra, cell: ({ markupPercent: markup }) => markup && percent(markup) },
      { title: 'Over-billed', ...extra, cell: (each) => sum(each, false) },
      { title: 'Under-billed', ...extra, cell: (each) => sum(each, true) },
      { title: 'Could have saved', ...extra, cell: ({ cheapest: it }) => it?.isPresent === false && money(it.saving) },
      { title: 'At stake', cell: (each) => money(isZero(each.atStake) && unjudgedCount(each) ? null : each.atStake) },
    ],
  });
}

function findingsTable(accounts: readonly AccountReview[], unit: string): Blocks {
  return table({
    heading: 'Bills that differ',
    note: 'The tariff is before tax. A difference may hold the tax on it.',
    rows: accounts.flatMap((account) => account.findings.map((finding) => ({ account, ...finding }))),
    most: ROWS_SHOWN,
    long: 'paged',
    columns: [
      { title: 'Bill', cell: ({ row }) => days(row.from, row.to) },
      accounts.length > 1 && { title: 'Account', under: 'Bill', cell: ({ account }) => account.name },
      { title: 'Line', under: 'Bill', cell: ({ line }) => either(line, `Line ${line}`) },
      { title: 'Invoice', under: 'Bill', optional: true, cell: ({ row }) => row.invoice },
      { title: 'Usage', under: 'Bill', only: 'page', cell: ({ row }) => row.therms && [figure(row.therms), ' ', unit] },
      { title: 'Finding', fold: true, cell: ({ code }) => badge(code) },
      { title: 'Billed', fold: 'labelled', cell: ({ row }) => money(row.billed) },
      { title: 'At the tariff', fold: 'labelled', cell: (it) => money(it.code === 'duplicate' ? null : it.row.total) },
      { title: 'Difference', cell: ({ code, amount }) => hasAmount(code) && signed(money(amount)) },
      { title: 'Why', under: 'Bill', cell: (finding) => message(finding) },
    ],
  });
}

function unjudgedTable(accounts: readonly AccountReview[]): Blocks {
  return table({
    heading: 'Bills that could not be judged',
    rows: accounts.flatMap((account) => account.unjudged.map((doubt) => ({ account, ...doubt }))),
    most: ROWS_SHOWN,
    long: 'shortened',
    columns: [
      accounts.length > 1 && { title: 'Account', cell: ({ account }) => account.name },
      { title: 'Lines', cell: (doubt) => firstFew(doubt.lines.map(String), LINES_SHOWN) },
      { title: 'Why', fold: true, cell: ({ reason }) => reason },
    ],
  });
}

/** What the same usage would have cost on each schedule that is open to the account. */
function choicesBlock(whose: string, cheapest: Cheapest, unit: string): Blocks {
  const { ranking, notPriced, deadline, bills, mddvDerived, isPresent } = cheapest;
  const all = [...ranking, ...notPriced];
  // An option is named only if it tells the choice from another of its class.
  const name = ({ class: code, options: chosen }: Pick<RankedChoice, 'class' | 'options'>): Text => {
    const telling = Object.entries(chosen).filter(([option, value]) =>
      all.some((other) => other.class === code && other.options[option] !== value),
    );
    return joined([rateClass(code), options(Object.fromEntries(telling))], either(' ', ' · '));
  };
  const refused = [...new Set(notPriced.map(({ reason }) => reason))].map((reason) => {
    const names = notPriced.filter((each) => each.reason === reason).map(name);
    return text`Not priced: ${joined(names, '; ')}. ${reason}`;
  });
  const ranked = table<RankedChoice>({
    label: 'Schedules open to it',
    rows: ranking,
    long: 'shortened',
    rowStyle: (each) => each.isPresent && 'chosen',
    columns: [
      { title: 'Schedule', cell: name },
      { title: 'Total', fold: 'labelled', cell: ({ total }) => money(total) },
      { title: 'Saving', cell: (each) => (each.isPresent ? 'Present' : signed(money(each.saving))) },
      {
        title: 'Cheaper than the present',
        fold: 'labelled',
        cell: ({ breakEven: even }) =>
          even &&
          text`${capitalized(even.cheaper)} ${figure(even.therms)} ${unit} a month${even.perMddv && ` (${even.perMddv} × MDDV)`}`,
      },
    ],
  });
  const remarks = lines([
    !isPresent && deadline && text`${deadline.name}: ${day(deadline.date)} (${cite(deadline)}).`,
    mddvDerived && 'The MDDV was derived from the usage, by the ratchet.',
    ...refused,
  ]);
  const note = text`Over ${counted(bills, 'bill')}, before tax, the cheapest first`;
  return all.length > 1 && section(`Schedules open to ${whose}`, [ranked, remarks], note);
}

function chosenBlocks(review: Review, account: AccountReview): Blocks {
  const { site, markupPercent: markup } = account;
  return [
    review.accounts.length > 1 &&
      headline(
        joined([account.name, !account.name.endsWith(` / ${site ?? ''}`) && site], ' · '),
        link('review', {}, 'Show all accounts'),
      ),
    paragraph(
      markup && !isZero(markup) && text`Its totals are taken to hold ${percent(markup)} of taxes that the book lacks.`,
    ),
  ];
}

/** The accounts in order, or the one that is named, and under them only the bills that need a look. */
export function reviewReport(review: Review, name?: string): Report {
  const { totals, certainty } = review;
  const unit = UNITS[review.unit].many;
  const warnings = countedWarnings(review.warnings);
  const chosen = chosenAccount(review, name);
  const accounts = chosen ? [chosen] : review.accounts;
  const savers = chosen ? accounts : accounts.filter(({ cheapest }) => cheapest?.isPresent === false);
  const remarks = accounts
    .flatMap((each) => each.notes.map((note) => (chosen ? note : `${each.name}: ${note}`)))
    .slice(0, ROWS_SHOWN);
  const details = [
    savers
      .slice(0, CHOICES_SHOWN)
      .map((each) => each.cheapest && choicesBlock(chosen ? 'it' : each.name, each.cheapest, unit)),
    lines(remarks),
  ];
  const about = text`${counted(totals.bills, 'bill')} of ${counted(totals.accounts, 'account')}`;
  const blocks = [
    headline([conclusion(review), inferredMarkups(review)], about, certainty ? { certainty, warnings } : undefined),
    totalsBlock(review),
    slotBlock('reading'),
    chosen ? [chosenBlocks(review, chosen), slotBlock('terms', chosen)] : accountsTable(accounts),
    findingsTable(accounts, unit),
    unjudgedTable(accounts),
    chosen ? details : only('terminal', details),
    slotBlock('downloads'),
    notes(warnings),
    only('terminal', [
      paragraph(
        (accounts.length > ROWS_SHOWN || savers.length > CHOICES_SHOWN) &&
          text`For the rest, give ${{ field: 'account' }} or ${{ field: 'out' }}.`,
      ),
      lines(howItWasRead(review)),
    ]),
  ];
  const hasFindings = totals.unjudged > 0 || totals.findings.some(({ count }) => count > 0);
  return { ...report({ ...review, certainty: undefined, warnings }, blocks), hasFindings };
}
