import { isRuleChange } from '../../../../events/filings/change-values';
import type { AccountRule } from '../../../../events/rules/account';
import { type Day, daysBetween } from '../../../../events/values/calendar';
import { plural } from '../../../../events/values/text';
import { say, the } from '../../../../events/values/wording';
import type { FilingCommit } from '../../../../events/log/commit';
import type { Mistake } from '../../audit';

/** An approval that moves the start leaves each end as it is, so rates that were levelled over a term miss their balance. */
export function changedTerms(
  { opening: { filing, effective }, changes }: FilingCommit,
  start: Day = effective,
): Mistake[] {
  const moved = daysBetween(effective, start);
  const starting = changes.filter((change) => moved !== 0 && change.effective === undefined);
  const amortized = starting.flatMap((it) =>
    isRuleChange(it) && it.rule === 'account' ? (it.with as AccountRule).component : [],
  );
  const ends = new Map(
    starting.flatMap((it) => {
      const name = isRuleChange(it)
        ? it.rule === 'credit' && (it.id ?? it.rule)
        : amortized.find((each) => each === it.component);
      return name && it.until ? [[name, it.until] as const] : [];
    }),
  );
  return [...ends].map(([name, until]) => {
    const change = `${plural(Math.abs(moved), 'day')} ${moved > 0 ? 'shorter' : 'longer'}`;
    const reason = say`${the.component(name)} would still end on ${the.day(until)}, so its term is ${change} than its rates were worked out for. Propose it again from ${the.day(start)}, or correct its ${the.key('until')}.`;
    return { code: 'changed-term', filing, classes: [], fault: { file: `Filing ${filing}`, reason } };
  });
}
