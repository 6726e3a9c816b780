import { isRuleChange } from '../../../../events/filings/change-values';
import type { AccountRule } from '../../../../events/rules/account';
import { addDays, LAST_DAY } from '../../../../events/values/calendar';
import { isZero, UNKNOWN } from '../../../../events/values/figure';
import { say, the, type Words } from '../../../../events/values/wording';
import { cancelledBy, hasRates, type Part, partOf } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { filingOf, hasEnded } from '../../../../projections/timeline/series';
import { chargeOnDay, firstDayIn, predecessor, type Doubt, type MistakeCheck } from './step';

/** A rate is meant to end if it is a zero that gives its reason, or if its filing sets the terms of its account. */
function isMeantToEnd({ component, value, dated: { change, commit } }: Part): boolean {
  if (change.until === undefined) return false;
  if (change.reason !== undefined && [value].flat().every(isZero)) return true;
  return commit.changes.some(
    (it) => isRuleChange(it) && it.rule === 'account' && (it.with as AccountRule).component === component,
  );
}

/** A renewal that leaves out what the change before it said of its lifetime, or of where it sits. */
export const forgottenKeys: MistakeCheck = (step) =>
  step.parts.flatMap((part) => {
    const { component, value } = part;
    const previous = predecessor(step, component);
    if (!previous) return [];
    const [was, is] = [previous.change, step.dated.change];
    const had = (key: string): Words =>
      say`${the.component(component)} had ${the.key(key)} in filing ${filingOf(previous)}, and has none here`;
    const doubts: Doubt[] = [];
    if (was.within !== undefined && is.within === undefined) {
      doubts.push([
        'missing-within',
        say`${had('within')}, so it is added to the rate a second time, beside ${the.component(was.within)}.`,
      ]);
    }
    if (was.basis === 'reported' || is.basis === 'reported' || is.due !== undefined || value === UNKNOWN) return doubts;
    if (isMeantToEnd(part)) return doubts;
    if (was.due !== undefined) {
      doubts.push(['missing-due', say`${had('due')}, so its successor will not be missed on the day that it is due.`]);
    } else if (was.until !== undefined && is.until === undefined) {
      doubts.push(['missing-until', say`${had('until')}, so it never ends.`]);
    }
    return doubts;
  });

/** A change cancels its predecessor for good, so a temporary figure leaves nothing behind. */
export const erasedCharge: MistakeCheck = (step) => {
  const { tariff, timeline, code, dated, dayBefore } = step;
  const { until, due, months, when } = dated.change;
  if (until === undefined || until === LAST_DAY) return [];
  const day = firstDayIn(months, addDays(until, 1));
  const after = chargeOnDay(step, day);
  if (cancelledBy(dated, after.restatements)) return [];
  const others = timeline.restatements.latest(dated.start, (it) => it.commit !== dated.commit && tariff.counts(it));
  const cancelled = dated.change.restates ? dayBefore.parts.map(({ component }) => component) : [];
  const own = step.parts.filter((part) => !isMeantToEnd(part)).map(({ component }) => component);
  return [...new Set([...own, ...cancelled])].flatMap((component) => {
    const previous = predecessor(step, component);
    if (previous?.scope !== dated.scope || previous.change.within !== undefined || hasEnded(previous.change, day))
      return [];
    const wasUnknown = partOf(previous, code, component).value === UNKNOWN;
    // Where the class then has no rates at all, or answers turn stale, nothing is billed wrongly in silence.
    const isTold = wasUnknown
      ? !hasRates(chargesWith(tariff, code, day, step.options))
      : due !== undefined && due <= until && previous.change.due !== undefined;
    const goesOn = after.parts.some(({ dated: setter, component: name }) =>
      name === component
        ? Object.keys(setter.change.when ?? {}).length >= Object.keys(when ?? {}).length
        : !own.includes(component) && setter.commit === dated.commit,
    );
    if (cancelledBy(previous, others) || goesOn || isTold) return [];
    const message = say`After ${the.day(until)}, ${the.component(component)} of ${the.id(after.charge)} is gone: the ${wasUnknown ? 'unknown figure' : 'value'} of filing ${filingOf(previous)} does not come back. Add a change that restores it, or give a temporary amount a component of its own.`;
    return [['erased-charge', message]];
  });
};
