import { addMonths, type Month, monthNumber, monthWith } from '../../events/accounts/month';
import type { RuleChange } from '../../events/filings/change';
import { type AccountRule, CARRIED } from '../../events/rules/account';
import { addDays, type Day, LAST_DAY } from '../../events/values/calendar';
import { quoted, RatebookError } from '../../events/values/error';
import { Exact, type Figure, toMoney, UNKNOWN } from '../../events/values/figure';
import { didYouMean } from '../../events/values/suggest';
import { say, the } from '../../events/values/wording';
import type { Tariff } from '../tariff';
import { compareDated, type DatedChange } from '../timeline/series';

/** What one change says of an account. */
export interface AccountChange {
  readonly id: string;
  readonly rule: AccountRule;
  readonly dated: DatedChange<RuleChange>;
}

/** An account from the last time that a filing stated its balance. */
export interface DeferralAccount {
  readonly id: string;
  readonly balance: Figure;
  readonly opened: AccountChange;
  readonly current: AccountChange;
  /** From `opened` to `current`. Each but the first carries the balance. */
  readonly terms: readonly AccountChange[];
}

/** Days from one to another, both included. */
export interface Span {
  readonly from: Day;
  readonly to: Day;
}

/** Days on which some of an account's terms hold. */
export interface Paying extends Span {
  readonly terms: AccountChange;
}

/** The days that are in both spans. If there are none, it ends before it starts. */
export function sharedDays(a: Span, b: Span): Span {
  return { from: a.from > b.from ? a.from : b.from, to: a.to < b.to ? a.to : b.to };
}

/** The months that the days from one to another fall in. */
export function monthsBetween(from: Day, to: Day): Month[] {
  return Array.from({ length: monthNumber(to) - monthNumber(from) + 1 }, (_, at) => addMonths(monthWith(from), at));
}

export const inCents = (figure: Figure): Figure => (figure === UNKNOWN ? figure : toMoney(new Exact(figure)));

/** What an account gets of the revenue that its component collects. */
export function netOfGrossUp(revenue: Exact, rule: AccountRule): Exact {
  return revenue
    .times(rule.portion ?? 100)
    .div(100)
    .div(rule['gross-up'] ?? 1);
}

export function covers({ dated }: AccountChange, code: string): boolean {
  return dated.change.classes?.includes(code) ?? true;
}

function overlap(a: AccountChange, b: AccountChange): boolean {
  return a.dated.change.classes?.some((code) => covers(b, code)) ?? true;
}

/** Every change to an account that the view counts, in the order in which they apply. */
export function accountChanges(tariff: Tariff): readonly AccountChange[] {
  return tariff.remember('account terms', () => {
    const { bookRules, classes } = tariff.book.timeline;
    const series = [bookRules, ...[...classes.values()].map(({ rules }) => rules)].flatMap((rules) => [
      ...(rules.get('account')?.values() ?? []),
    ]);
    return [...new Set(series.flatMap((each) => each.all(tariff.counts)))]
      .sort(compareDated)
      .map((dated) => ({ id: dated.change.id ?? dated.change.rule, rule: dated.change.with as AccountRule, dated }));
  });
}

/** The accounts that have opened by a day. Several accounts share an id only if they have no class in common. */
export function accountsBy(tariff: Tariff, day: Day): DeferralAccount[] {
  const accounts: DeferralAccount[] = [];
  for (const current of accountChanges(tariff).filter(({ dated }) => dated.start <= day)) {
    const { id, rule } = current;
    const at = accounts.findIndex((account) => account.id === id && overlap(account.current, current));
    const before = rule.balance === CARRIED ? accounts[at] : undefined;
    const balance = rule.balance === CARRIED ? UNKNOWN : rule.balance;
    accounts[at < 0 ? accounts.length : at] = before
      ? { ...before, current, terms: [...before.terms, current] }
      : { id, balance, opened: current, current, terms: [current] };
  }
  return accounts;
}

/** The id of an account as typed, in any letter case. */
export function findAccount(ids: readonly string[], typed: string, book: string): string {
  const found = ids.includes(typed) ? typed : ids.find((id) => id.toLowerCase() === typed.toLowerCase());
  if (found !== undefined) return found;
  const hint = didYouMean(typed, new Set(ids)) || say` A filing opens one with the rule ${the.key('account')}.`;
  throw new RatebookError('unknown-account', say`${book} has no account ${quoted(typed)}.${hint}`, {
    field: 'accounts',
  });
}

/** Each of an account's terms with the days on which they hold. */
export function termSpans({ terms: all }: DeferralAccount): Paying[] {
  return all.map((terms, at) => {
    const { start: from, change } = terms.dated;
    const next = all[at + 1]?.dated.start;
    const [to = from] = [change.until ?? LAST_DAY, next ? addDays(next, -1) : LAST_DAY].sort();
    return { terms, from, to };
  });
}

/**
 * For each class, the days on which it amortizes the account. They end when a later account uses the same component.
 */
export function payingDays(tariff: Tariff, account: DeferralAccount): (code: string) => Paying[] {
  const spans = termSpans(account).map((span) => ({
    span,
    later: accountChanges(tariff).filter(({ rule, dated }) => {
      const own = span.terms;
      const follows =
        dated.start > span.from || (dated.commit !== own.dated.commit && compareDated(dated, own.dated) > 0);
      return rule.component === own.rule.component && follows && dated.start <= span.to;
    }),
  }));
  return (code) =>
    spans.flatMap(({ span, later }) => {
      if (!covers(span.terms, code)) return [];
      const next = later.find((terms) => covers(terms, code));
      return next ? { ...span, to: addDays(next.dated.start, -1) } : span;
    });
}
