import { addDays, LAST_DAY } from '../../../../events/values/calendar';
import { isZero, UNKNOWN } from '../../../../events/values/figure';
import { say, the, type Words } from '../../../../events/values/wording';
import { SUMS } from '../../../../projections/catalog/sums';
import { cancelledBy, everyPart, hasRates, type Part, toPart } from '../../../../projections/timeline/charges';
import { filingId, hasEnded } from '../../../../projections/timeline/series';
import { amortizedComponents, type ChangeInClass, type Doubts, firstDayIn } from './change-in-class';

/** A rate is meant to end if it is a zero that gives its reason, or if its filing sets the terms of its account. */
function isMeantToEnd({ component, value, dated: { change, commit } }: Part): boolean {
  const isExplainedZero = change.reason !== undefined && [value].flat().every(isZero);
  return change.until !== undefined && (isExplainedZero || amortizedComponents(commit.changes).includes(component));
}

/** A renewal that leaves out what the change before it said of its lifetime, or of where it sits. */
export function* forgottenKeys(made: ChangeInClass): Doubts {
  for (const part of made.parts) {
    const previous = made.predecessor(part.component);
    if (!previous) continue;
    const [was, is] = [previous.change, made.dated.change];
    const had = (key: string): Words =>
      say`${the.component(part.component)} had ${the.key(key)} in filing ${filingId(previous)}, and has none here`;
    if (was.within !== undefined && is.within === undefined) {
      const effect = say`it is added to the rate a second time, beside ${the.component(was.within)}`;
      yield ['missing-within', say`${had('within')}, so ${effect}.`];
    }
    if (was.basis === 'reported' || is.basis === 'reported' || is.due || part.value === UNKNOWN || isMeantToEnd(part))
      continue;
    if (was.due)
      yield ['missing-due', say`${had('due')}, so its successor will not be missed on the day that it is due.`];
    else if (was.until && !is.until) yield ['missing-until', say`${had('until')}, so it never ends.`];
  }
}

/** A change cancels its predecessor for good, so once one with an `until` has ended, the component has no value. */
export function* erasedCharge(made: ChangeInClass): Doubts {
  const { timeline, code, dated, dayBefore } = made;
  const { until, due, months, when } = dated.change;
  if (until === undefined || until === LAST_DAY) return;
  const day = firstDayIn(months, addDays(until, 1));
  const after = made.chargeOn(day);
  if (cancelledBy(dated, after.restatements)) return;
  const others = timeline.restatements.latest(dated.start, made.byOthers);
  const cancelled = dated.change.restates ? dayBefore.parts.map(({ component }) => component) : [];
  const own = made.parts.filter((part) => !isMeantToEnd(part)).map(({ component }) => component);
  for (const component of new Set([...own, ...cancelled])) {
    const previous = made.predecessor(component);
    if (previous?.scope !== dated.scope || previous.change.within || hasEnded(previous.change, day)) continue;
    const wasUnknown = toPart(previous, code, component).value === UNKNOWN;
    // Where the class then has no rates at all, or answers turn stale, nothing is billed wrongly in silence.
    const isTold = wasUnknown
      ? !hasRates(made.everyCharge(day))
      : due !== undefined && due <= until && previous.change.due !== undefined;
    const goesOn = after.parts.some(({ dated: setter, component: name }) =>
      name === component
        ? Object.keys(setter.change.when ?? {}).length >= Object.keys(when ?? {}).length
        : !own.includes(component) && setter.commit === dated.commit,
    );
    if (cancelledBy(previous, others) || goesOn || isTold) continue;
    const message = say`After ${the.day(until)}, ${the.component(component)} of ${the.id(after.charge)} is gone: the ${wasUnknown ? 'unknown figure' : 'value'} of filing ${filingId(previous)} does not come back. Add a change that restores it, or give a temporary amount a component of its own.`;
    yield ['erased-charge', message];
  }
}

/** A `restates` that gives the margin and forgets that it also cancels the cost of gas. */
export function* droppedGasCost(made: ChangeInClass): Doubts {
  const { dated, day, now, dayBefore, isGasCost, isOwn } = made;
  const isAmong = (parts: Part[], { component }: Part): boolean => parts.some((it) => it.component === component);
  const standsIn = (part: Part): boolean =>
    SUMS.has(part.component)
      ? (SUMS.get(part.component) ?? 'gas-cost') === 'gas-cost'
      : isGasCost(part) && !isAmong(everyPart(dayBefore), part);
  // An unknown rate is never billed, so nothing is left out of a bill.
  if (!dated.change.restates || !hasRates([now]) || now.parts.some(standsIn)) return;
  const given = [...everyPart(now), ...made.everyCharge().flatMap(({ parts }) => parts.filter(isOwn))];
  for (const { component } of dayBefore.parts.filter((part) => isGasCost(part) && !isAmong(given, part))) {
    const message = say`${the.key('restates')} cancels ${the.component(component)}, so ${the.id(now.charge)} has no such cost from ${the.day(day)}. Give it again, here or in a later change.`;
    yield ['dropped-gas-cost', message];
  }
}
