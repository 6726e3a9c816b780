import type { Options, RuleChange } from '../../../events/filings/change';
import { isRuleChange } from '../../../events/filings/change-values';
import type { AccountRule } from '../../../events/rules/account';
import { addDays, type Day, daysInMonth, LAST_DAY } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { OptionsField } from '../../../events/values/forms/shared-fields';
import { type Answer, answerOf } from '../../../projections/answer';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { chargesWith } from '../../../projections/timeline/coverage';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { compareDated, type DatedChange } from '../../../projections/timeline/series';
import { type Source, sourceOf } from '../../../projections/timeline/source';
import { type Checked, operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import type { FileInput } from '../../platform/tables/given-file';
import { DecimalSetting } from '../../platform/tables/settings';
import { countedChanges } from '../audit';
import { collect, monthsFrom } from './collections';
import type { DeterminantsFile } from './determinants';
import { MONTHS_A_YEAR, type Volumes, volumesOf } from './volumes';
import { DETERMINANTS, openVolumes } from './volumes-question';

export class AccountsQuestion extends merged(Question, DecimalSetting) {
  @Optional(isoDay, 'The balances at the end of this day. By default, today.') readonly on?: Day;
  @Optional(...DETERMINANTS) readonly determinants?: FileInput;
  @OptionsField readonly options?: Options;
}

/** Negative amounts are owed to customers. */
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
  /** These three are null with no determinants. What the first day's rates collect in a year. */
  readonly collectsYearly: Figure | null;
  readonly collected: Figure | null;
  /** The balance, less what is collected over the gross-up. */
  readonly remaining: Figure | null;
}

export interface Accounts extends Answer, Assurance {
  readonly on: Day;
  readonly accounts: readonly Account[];
}

type Opened = DatedChange<RuleChange>;

const ruleOf = ({ change }: Opened): AccountRule => change.with as AccountRule;
const idOf = ({ change }: Opened): string => change.id ?? change.rule;

function plannedOn(opened: Opened, on: Day): Figure {
  const { balance, yearly, 'term-months': term } = ruleOf(opened);
  const months = monthsFrom(opened.start, on);
  if (term !== undefined && months.gte(term)) return '0.00';
  if (balance === UNKNOWN) return UNKNOWN;
  const whole = new Exact(balance);
  if (term !== undefined) return toMoney(whole.minus(whole.times(months).div(term)));
  if (yearly === undefined) return UNKNOWN;
  const left = whole.abs().minus(new Exact(yearly).abs().times(months).div(MONTHS_A_YEAR));
  return toMoney(Exact.max(0, left).times(whole.isNegative() ? -1 : 1));
}

function atVolumes(
  tariff: Tariff,
  all: readonly Volumes[],
  opened: Opened,
  to: Day,
  evidence: Evidence,
): Pick<Account, 'collectsYearly' | 'collected' | 'remaining'> {
  const { balance, component, 'gross-up': grossUp = '1' } = ruleOf(opened);
  const { start } = opened;
  const covers = (code: string): boolean => opened.change.classes?.includes(code) ?? true;
  const paying = all.filter(({ code }) => covers(code));
  const collecting = { tariff, evidence, component, from: start, to };
  const yearly = collect({ ...collecting, to: start }, paying)?.times(MONTHS_A_YEAR * daysInMonth(start));
  const collected = collect(collecting, paying);
  const absent = tariff
    .classCodes()
    .filter((code) => covers(code) && !all.some((each) => each.code === code))
    .filter((code) =>
      chargesWith(tariff, code, start).some(({ parts, inner }) =>
        [...parts, ...inner].some((it) => it.component === component),
      ),
    );
  if (absent.length > 0) evidence.warn('partial', `The determinants have no row for class ${absent.join(', ')}.`);
  if (!collected) {
    evidence.warn('not-on-record', `What ${component} collects from ${start} to ${to} cannot be worked out.`);
  }
  // Shares of a month are no finite decimals, and their last digits must not decide a half cent.
  const money = (amount: Exact | undefined): Figure => (amount ? toMoney(amount.toDecimalPlaces(100)) : UNKNOWN);
  const remaining = balance === UNKNOWN ? undefined : collected?.div(grossUp).neg().plus(balance);
  return { collectsYearly: money(yearly), collected: money(collected), remaining: money(remaining) };
}

function accountsOn(
  tariff: Tariff,
  file: DeterminantsFile | undefined,
  question: Checked<AccountsQuestion>,
  on: Day,
): Accounts {
  const every = countedChanges(tariff)
    .filter((dated): dated is Opened => isRuleChange(dated.change) && dated.change.rule === 'account')
    .sort(compareDated);
  const started = groupBy(
    every.filter(({ start }) => start <= on),
    (opened) => JSON.stringify([idOf(opened), opened.change.classes]),
  );
  if (started.size === 0) {
    const hint = every[0] ? ` Its first opens on ${every[0].start}.` : '';
    throw new RatebookError('no-accounts', `${tariff.book.id} has no deferral account on record for ${on}.${hint}`);
  }
  const all = file && volumesOf(tariff, file, { options: question.options }, on);
  const evidence = new Evidence(tariff);
  if (all) evidence.warn('assumed', "The determinants' volumes recur each year, evenly by month. No interest accrues.");

  const accounts = [...started.values()].map((versions): Account => {
    const opened = versions.at(-1) as Opened;
    const { name, component, balance, yearly, 'term-months': termMonths, 'gross-up': grossUp } = ruleOf(opened);
    evidence.use(opened, idOf(opened), on);
    // Once a later account takes the component over, what it collects is that one's.
    const next = every.find(
      (it) => it.start > opened.start && ruleOf(it).component === component && overlap(it, opened),
    );
    const [to = on] = [on, opened.change.until ?? LAST_DAY, next ? addDays(next.start, -1) : LAST_DAY].sort();
    const cents = (figure: Figure): Figure => (figure === UNKNOWN ? figure : toMoney(new Exact(figure)));
    return {
      account: idOf(opened),
      name,
      component,
      balance: cents(balance),
      yearly: yearly === undefined ? null : cents(yearly),
      termMonths: termMonths ?? null,
      grossUp: grossUp ?? null,
      planned: plannedOn(opened, on),
      collectsYearly: null,
      collected: null,
      remaining: null,
      ...(all && atVolumes(tariff, all, opened, to, evidence)),
      ...sourceOf(opened),
    };
  });
  return { ...answerOf(tariff), on, ...evidence.conclude(question.strict), accounts };
}

function overlap({ change: a }: Opened, { change: b }: Opened): boolean {
  return !a.classes || !b.classes || a.classes.some((code) => b.classes?.includes(code));
}

export default operation({
  summary: 'Each deferral: its balance, what its rate collects, and what remains',
  input: AccountsQuestion,
  routes: ['GET accounts', 'POST accounts'],
  async run(question, { books, clock }): Promise<Accounts> {
    const { determinants, on = clock.today() } = question;
    const [tariff, file] = determinants
      ? await openVolumes({ ...question, determinants }, books)
      : [await books.tariff(question)];
    return accountsOn(tariff, file, question, on);
  },
});
