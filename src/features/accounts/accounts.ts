import type { Options } from '../../../events/filings/change';
import { AccountRule } from '../../../events/rules/account';
import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { flag, labelled, named, several } from '../../../events/values/forms/inputs';
import { isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { OptionsField } from '../../../events/values/forms/shared-fields';
import { say, the } from '../../../events/values/wording';
import {
  type AccountChange,
  accountChanges,
  accountsBy,
  type DeferralAccount,
  findAccount,
  inCents,
} from '../../../projections/accounts/accounts';
import { accountOutlook, plannedMonths } from '../../../projections/accounts/outlook';
import { plannedOn } from '../../../projections/accounts/plan';
import { RollForward } from '../../../projections/accounts/roll-forward';
import { answerHeading } from '../../../projections/answer';
import type { Tariff } from '../../../projections/tariff';
import { Evidence } from '../../../projections/timeline/evidence';
import { changeSource } from '../../../projections/timeline/source';
import type { FileInput } from '../../platform/given-file';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { DecimalSetting } from '../../tables/settings';
import { classVolumes, DETERMINANTS, openVolumes } from '../rate-case';
import { byAccount } from './by-account';
import { estimate } from './estimate';
import { type Account, type Accounts, accountsReport, type AccountTerms } from './report';

export class AccountsQuestion extends merged(Question, DecimalSetting) {
  @Optional(several(named('id'), { each: 'account' }), 'Only these accounts. By default, all.')
  readonly accounts?: readonly string[];
  @Optional(labelled('Date', isoDay), 'The balances at the end of this day. By default, today.') readonly on?: Day;
  @Optional(flag, 'Work each account forward, month by month, from what is posted.') readonly monthly?: boolean;
  @Optional(...DETERMINANTS) readonly determinants?: FileInput;
  @OptionsField readonly options?: Options;
}

function describeTerms({ rule, dated }: AccountChange): AccountTerms {
  const { component, interest = null, tracks = null, share = '100' } = rule;
  const { 'gross-up': grossUp = null, 'interest-on': interestOn = 'opening' } = rule;
  const classes = dated.change.classes ?? null;
  return { component, classes, grossUp, interest, interestOn, tracks, share, ...changeSource(dated) };
}

function chooseAccounts(tariff: Tariff, typed: readonly string[], on: Day): DeferralAccount[] {
  const [every, open] = [accountChanges(tariff), accountsBy(tariff, on)];
  const known = every.map(({ id }) => id);
  const ids = typed.map((each) => findAccount(known, each, tariff.book.id));
  const late = ids.find((id) => !open.some((account) => account.id === id));
  if (open.length > 0 && late === undefined) return open.filter(({ id }) => ids.length === 0 || ids.includes(id));
  const first = every.find(({ id }) => id === (late ?? id));
  const hint = first ? say` ${late === undefined ? 'Its first' : 'It'} opens on ${the.day(first.dated.start)}.` : '';
  const what = late === undefined ? 'deferral account' : `account ${late}`;
  throw new RatebookError('no-accounts', say`${tariff.book.id} has no ${what} on record for ${the.day(on)}.${hint}`);
}

function workedMonths(rollForward: RollForward, account: DeferralAccount, evidence: Evidence): Partial<Account> {
  const rolled = rollForward.roll(account);
  const { months, stop } = rolled;
  const why = stop && say`The months of ${the.id(account.id)} stop at ${the.month(stop.month)}: ${stop.reason}.`;
  if (why) evidence.warn('missing-figure', why);
  return {
    months,
    plan: plannedMonths(rolled),
    stopped: stop && { month: stop.month, reason: stop.reason },
    outlook: accountOutlook(rollForward, rolled),
  };
}

async function run(question: Checked<AccountsQuestion>, { books, clock }: Ledger): Promise<Accounts> {
  const { accounts: typed = [], on = clock.today(), monthly, determinants, options } = question;
  const [tariff, file] = determinants
    ? await openVolumes({ ...question, determinants }, books)
    : [await books.tariff(question, typed[0] === undefined ? undefined : byAccount(typed[0]))];
  const evidence = new Evidence(tariff);
  const rollForward = monthly ? new RollForward(tariff, on, evidence, options) : undefined;
  const asked = chooseAccounts(tariff, typed, on);
  const all = file && classVolumes(tariff, file, { options }, on);
  if (all) evidence.warn('assumed', "The determinants' volumes recur each year, evenly by month. No interest accrues.");

  const accounts = asked.map((account): Account => {
    const { id, opened, current } = account;
    const { name, component, yearly, 'term-months': termMonths, 'gross-up': grossUp } = current.rule;
    return {
      account: id,
      name,
      component,
      balance: inCents(account.balance),
      yearly: yearly === undefined ? null : inCents(yearly),
      termMonths: termMonths ?? null,
      grossUp: grossUp ?? null,
      planned: plannedOn(account, on),
      ...(all
        ? estimate(tariff, all, account, on, evidence)
        : { collectsYearly: null, collected: null, remaining: null }),
      ...changeSource(opened.dated),
      terms: account.terms.map(describeTerms),
      ...(rollForward && workedMonths(rollForward, account, evidence)),
    };
  });
  // What is collected is priced on rates. A stated balance and its plan are not, and are given however old they are.
  evidence.concludePriced();
  for (const { id, opened, current } of asked) {
    evidence.use(opened.dated, id, opened === current ? on : opened.dated.start);
    evidence.use(current.dated, id, on);
  }
  return { ...answerHeading(tariff), on, ...evidence.conclude(question.strict), accounts };
}

export default operation({
  summary: 'Each deferral: its balance, what its rate collects, and what remains',
  input: AccountsQuestion,
  args: ['accounts'],
  examples: ['accounts gas --monthly', 'accounts --on 2021-10-31 --determinants volumes.csv'],
  fileKeys: { account: AccountRule },
  routes: ['GET accounts', 'POST accounts'],
  download: 'also',
  report: (answer: Accounts) => accountsReport(answer),
  run,
});
