import { grouped, nounFor, plural } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import type { AccountReview, Cheapest, RankedChoice, Review } from '../../../features/review/answer';
import { showUnderstanding } from './rebill';
import { paragraphs, printable, table } from './table';
import { cite, footer, money, notes, staleBanner } from './words';

const ACCOUNTS_SHOWN = 50;
const DETAILS_SHOWN = 20;
const LINES_SHOWN = 8;

const counted = (count: number, noun: string): string => grouped(plural(count, noun));
const indented = (text: string): string => text.replace(/^/gm, '  ');
const nameOf = ({ account, meter }: AccountReview): string => [account ?? '(none)', meter].filter(Boolean).join(' / ');
const unjudgedIn = ({ unjudged }: AccountReview): number => unjudged.reduce((sum, { lines }) => sum + lines.length, 0);

/** The class, with the options that tell it from the account's other choices of that class. */
function choiceName(choice: Pick<RankedChoice, 'class' | 'options'>, { ranking, notPriced }: Cheapest): string {
  const siblings = [...ranking, ...notPriced].filter((other) => other.class === choice.class);
  const telling = Object.entries(choice.options).filter(([name, value]) =>
    siblings.some(({ options }) => options[name] !== value),
  );
  return [choice.class, ...telling.map((option) => option.join('='))].join(' ');
}

function showTotals(review: Review): string {
  const { accounts, bills, cancelled, unjudged, findings, owed, claims, saving } = review.totals;
  const found = findings.filter(({ count }) => count > 0);
  const rows = found.map(({ code, count, amount }) => [
    code,
    grouped(String(count)),
    ['gap', 'overlap'].includes(code) ? '' : money(amount, review),
  ]);
  return paragraphs(
    [
      `${counted(accounts, 'account')} and ${counted(bills, 'bill')}: ${money(owed, review)} is owed to ${counted(claims, 'account')}, and the cheapest schedules would have saved ${money(saving, review)}.`,
      unjudged > 0 && `${counted(unjudged, 'bill')} could not be judged.`,
      cancelled > 0 && `Cancel rows took back ${counted(cancelled, 'bill')}.`,
    ]
      .filter(Boolean)
      .join('\n'),
    found.length > 0 && table(['finding', '>count', '>amount'], rows),
  );
}

function showAccounts(review: Review): string {
  const { accounts } = review;
  const hasSites = accounts.some(({ site }) => site !== null);
  const rows = accounts
    .slice(0, ACCOUNTS_SHOWN)
    .map((it) => [
      nameOf(it),
      ...(hasSites ? [it.site] : []),
      it.class,
      it.bills,
      unjudgedIn(it) || '',
      it.markupPercent === null ? '' : `${it.markupPercent}%`,
      money(it.owed, review),
      it.cheapest && (it.cheapest.isPresent ? 'present' : choiceName(it.cheapest, it.cheapest)),
      it.cheapest && money(it.cheapest.saving, review),
    ]);
  const titles = [
    'account',
    ...(hasSites ? ['site'] : []),
    'class',
    '>bills',
    '>unjudged',
    '>markup',
    '>owed',
    'cheapest',
    '>saving',
  ];
  const more = accounts.length - rows.length;
  return table(titles, rows) + (more > 0 ? `\nand ${grouped(String(more))} more, which --out and --json give` : '');
}

function showChoices(cheapest: Cheapest, review: Review): string[] {
  const { ranking, notPriced, deadline, mddvDerived, isPresent } = cheapest;
  const { many } = UNITS[review.unit];
  const rows = ranking.map(({ breakEven: even, ...it }) => [
    `${choiceName(it, cheapest)}${it.isPresent ? ' (present)' : ''}`,
    money(it.total, review),
    it.isPresent ? '' : money(it.saving, review),
    even &&
      `${even.cheaper} ${grouped(even.therms)} ${many} a month${even.perMddv === null ? '' : ` (${even.perMddv} × MDDV)`}`,
  ]);
  const reasons = [...new Set(notPriced.map(({ reason }) => reason))];
  return [
    ranking.length > 1 && table(['choice', '>before tax', '>saving', 'cheaper than the present'], rows),
    mddvDerived && 'The MDDV was derived from the usage, by the ratchet.',
    ...reasons.map(
      (reason) =>
        `Not priced: ${notPriced
          .filter((it) => it.reason === reason)
          .map((it) => choiceName(it, cheapest))
          .join(', ')}. ${reason}`,
    ),
    !isPresent && deadline !== null && `${deadline.name}: ${deadline.date} (${cite(deadline)}).`,
  ].filter((part) => part !== false);
}

function showAccount(account: AccountReview, review: Review): string {
  const { findings, unjudged, cheapest, site } = account;
  const found = findings.map(
    ({ code, line, amount, message, row }) =>
      `line ${line}: ${code}${['gap', 'overlap'].includes(code) ? '' : ` ${money(amount, review)}`}, ${row.from} to ${row.to}. ${message}`,
  );
  const doubts = unjudged.map(({ lines, reason }) => {
    const more = lines.length > LINES_SHOWN ? ` and ${lines.length - LINES_SHOWN} more` : '';
    return `Not judged, ${nounFor(lines.length, 'line')} ${lines.slice(0, LINES_SHOWN).join(', ')}${more}: ${reason}`;
  });
  const choices =
    cheapest && (!cheapest.isPresent || review.accounts.length === 1) ? showChoices(cheapest, review) : [];
  const said = [...found, ...doubts].map(printable).concat(choices, account.notes.map(printable));
  return `${printable(`${nameOf(account)}${site === null ? '' : `, ${site}`}`)}\n${indented(said.join('\n'))}`;
}

export function showReview(review: Review): string {
  const { accounts } = review;
  const warnings = review.warnings.map(({ code, message, rows }) => ({
    code,
    message: `${counted(rows, 'bill')}. ${message}`,
  }));
  const notable = accounts.filter(
    (it) => it.findings.length + it.unjudged.length > 0 || it.cheapest?.isPresent === false || accounts.length === 1,
  );
  return paragraphs(
    staleBanner(warnings),
    showTotals(review),
    accounts.length > 0 && showAccounts(review),
    ...notable.slice(0, DETAILS_SHOWN).map((account) => showAccount(account, review)),
    notable.length > DETAILS_SHOWN &&
      `${counted(notable.length - DETAILS_SHOWN, 'more account')} to look at: give --account, --out or --json.`,
    notes(warnings),
    [...showUnderstanding(review), footer(review)].join('\n'),
  );
}
