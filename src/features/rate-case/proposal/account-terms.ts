import type { AccountRule } from '../../../../events/rules/account';
import type { Day } from '../../../../events/values/calendar';
import type { DeferralAccount } from '../../../../projections/accounts/accounts';
import { movedOn } from './renewal';
import type { ProposedRule } from './write';

/** An account's rule with these terms changed and the rest as they are. */
export function renewAccount(
  { id, current: { rule, dated } }: DeferralAccount,
  terms: Partial<AccountRule>,
  { effective, last }: { effective: Day; last: Day },
  until = last,
): ProposedRule {
  const { kind, sheet, classes, due } = dated.change;
  const ends = dated.change.until === undefined ? undefined : [dated.change.until, until].sort()[1];
  return {
    ...{ kind, sheet: sheet?.number, rule: 'account', id, classes },
    ...movedOn({ until: ends, due }, effective, last),
    with: { ...rule, ...terms },
  };
}
