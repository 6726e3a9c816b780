import { RuleChange } from '../../../../events/filings/change';
import { AccountRule } from '../../../../events/rules/account';
import { addDays, type Day } from '../../../../events/values/calendar';
import type { DeferralAccount } from '../../../../projections/accounts/accounts';
import { monthsFrom } from '../../../../projections/accounts/plan';
import { getOrCreate } from '../../../../projections/ordering/sorted-list';
import { Tariff } from '../../../../projections/tariff';
import type { DatedChange } from '../../../../projections/timeline/series';
import { movedOn } from './renewal';

/** A change to a rule, whose sheet has no revision yet. */
export interface ProposedRule extends Omit<RuleChange, 'sheet' | 'basis' | 'page'> {
  readonly sheet: string | undefined;
}

/** A rule in force, as a proposal would state it again. */
export function restated({ change }: DatedChange<RuleChange>): ProposedRule {
  const { kind, sheet, rule, id, classes, when, months, until, due } = change;
  return { kind, sheet: sheet?.number, rule, id, classes, when, months, until, due, with: change.with };
}

/** An account's rule with these terms changed and the rest as they are. */
export function renewAccount(
  { id, current: { rule, dated } }: DeferralAccount,
  terms: Partial<AccountRule>,
  { effective, last }: { effective: Day; last: Day },
  until = last,
): ProposedRule {
  const ends = dated.change.until === undefined ? undefined : [dated.change.until, until].sort()[1];
  const lifetime = movedOn({ until: ends, due: dated.change.due }, effective, last);
  return { ...restated(dated), id, ...lifetime, with: { ...rule, ...terms } };
}

/** The whole months that are left of an account's term when new rates start. It is 0 if it has none. */
export function monthsLeft({ current: { rule, dated } }: DeferralAccount, effective: Day): number {
  return Math.max(0, (rule['term-months'] ?? 0) - monthsFrom(dated.start, addDays(effective, -1)).round().toNumber());
}

/** The last rule of each id and condition that has started by a day, with the classes for which it is the last. */
export function latestRules(tariff: Tariff, day: Day): Map<DatedChange<RuleChange>, string[]> {
  const { bookRules, classes } = tariff.book.timeline;
  const found = new Map<DatedChange<RuleChange>, string[]>();
  for (const [code, { rules }] of [['', { rules: bookRules }] as const, ...classes]) {
    const series = [...rules.values()].flatMap((byId) => [...byId.values()]);
    for (const dated of series.flatMap((each) => each.latest(day, tariff.counts)))
      getOrCreate(found, dated, (): string[] => []).push(code);
  }
  return found;
}
