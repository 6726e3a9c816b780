import { isRuleChange } from '../../../../events/filings/change-values';
import type { Decision } from '../../../../events/filings/filing';
import type { FilingCommit } from '../../../../events/log/commit';
import { type Day, daysBetween } from '../../../../events/values/calendar';
import { plural } from '../../../../events/values/text';
import { say, the, type Words } from '../../../../events/values/wording';
import type { Standing } from '../../../../projections/register/filing-register';
import type { Mistake } from '../../audit';
import type { ReadFile } from '../check-filings';
import { amortizedComponents } from './change-in-class';

const MOST_DAYS_APART = 5 * 366;

/** A date that is years too late would also make every rate of the book count as current until then. */
function farFromIssue(issued: Day, day: Day): Words[] {
  const isFar = Math.abs(daysBetween(issued, day)) > MOST_DAYS_APART;
  return isFar
    ? [say`${the.day(day)} is over five years from the issue date, ${the.day(issued)}. Is a year mistyped?`]
    : [];
}

/** The mistakes in a file's own dates. `old` is the filing that it corrects. */
export function* mistakenDates(file: ReadFile, old: Standing | undefined): Iterable<Mistake> {
  const { filing, issued, effective, changes } = file.filing;
  // A table of past rates may be entered many years later.
  const isHistory = effective < issued && changes.every(({ basis }) => basis === 'reported');
  for (const reason of isHistory ? [] : farFromIssue(issued, effective))
    yield { code: 'mistyped-year', filing, fault: file.fault(['effective'], reason) };
  // Once an approval has given the date, the filing's own no longer moves a rate.
  const ordered = old?.decisions.findLast(({ decision }) => decision.effective)?.decision.effective;
  if (ordered === undefined || effective === ordered || effective === old?.version.opening.effective) return;
  const reason = say`Its approval set the date to ${the.day(ordered)}, so ${the.day(effective)} would have no effect. To mend that date, correct the decision with ${the.command('decide')}.`;
  yield { code: 'never-applies', filing, fault: file.fault(['effective'], reason) };
}

export function* mistakenDecisionDates({ opening, changes }: FilingCommit, decision: Decision): Iterable<Mistake> {
  const { filing, issued } = opening;
  const { date, effective: start = opening.effective } = decision;
  const [file, moved] = [`Filing ${filing}`, daysBetween(opening.effective, start)];
  for (const reason of (moved === 0 ? [date] : [date, start]).flatMap((day) => farFromIssue(issued, day)))
    yield { code: 'mistyped-year', filing, fault: { file, reason } };
  // An approval that moves the start leaves each end as it is, so rates that were levelled over a term miss their balance.
  const starting = changes.filter((change) => moved !== 0 && change.effective === undefined);
  const amortized = amortizedComponents(starting);
  const ends = new Map<string, Day>();
  for (const it of starting) {
    const name = isRuleChange(it)
      ? it.rule === 'credit' && (it.id ?? it.rule)
      : amortized.find((each) => each === it.component);
    if (name && it.until) ends.set(name, it.until);
  }
  for (const [name, until] of ends) {
    const reason = say`${the.component(name)} would still end on ${the.day(until)}, so its term is ${plural(Math.abs(moved), 'day')} ${moved > 0 ? 'shorter' : 'longer'} than its rates were worked out for. Propose it again from ${the.day(start)}, or correct its ${the.key('until')}.`;
    yield { code: 'changed-term', filing, fault: { file, reason } };
  }
}
