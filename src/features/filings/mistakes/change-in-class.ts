import type { Change, Options, RateChange } from '../../../../events/filings/change';
import { changedClasses, isRuleChange } from '../../../../events/filings/change-values';
import type { MistakeCode } from '../../../../events/filings/mistakes';
import type { AccountRule } from '../../../../events/rules/account';
import { addDays, type Day, firstOfMonth, calendarMonth } from '../../../../events/values/calendar';
import type { Words } from '../../../../events/values/wording';
import { chooseOptions, classOn } from '../../../../projections/catalog/classes';
import type { Standing } from '../../../../projections/register/filing-register';
import type { Tariff } from '../../../../projections/tariff';
import { type Charge, chargeOn, everyPart, type Part } from '../../../../projections/timeline/charges';
import { compareDated, dateChanges, type DatedChange, isDatedRate } from '../../../../projections/timeline/series';
import type { ChargeTimeline } from '../../../../projections/timeline/timeline';

/** What one change of an incoming filing does to one class. */
export interface ChangeInClass {
  readonly tariff: Tariff;
  readonly code: string;
  readonly dated: DatedChange<RateChange>;
  readonly timeline: ChargeTimeline;
  /** The change's own conditions, and the class's defaults for the rest. */
  readonly options: Options;
  /** The first day on which it can apply: its start, or the first of its season. */
  readonly day: Day;
  /** The charge on that day, and on the day before the change starts. */
  readonly now: Charge;
  readonly dayBefore: Charge;
  /** The parts to which the change gives their value on that day. */
  readonly parts: readonly Part[];
}

/** A probable mistake in one class. Equal messages are merged, with all their classes. */
export type ClassMistake = readonly [code: MistakeCode, message: Words];

/** The first day from `start` on that falls in one of the months. */
export function firstDayIn(months: readonly number[] | undefined, start: Day): Day {
  let day = start;
  while (months && !months.includes(calendarMonth(day))) day = firstOfMonth(day, 1);
  return day;
}

export function chargeOnDay({ tariff, code, dated, options }: ChangeInClass, day: Day, elected: Options = {}): Charge {
  return chargeOn(tariff, code, dated.change.charge, day, { ...options, ...elected }) as Charge;
}

/**
 * The last change to the component before this one, by another filing, with the same `when` and some of its `months`.
 */
export function predecessor(
  { tariff, timeline, dated }: ChangeInClass,
  component: string,
): DatedChange<RateChange> | undefined {
  const earlier = (it: DatedChange): boolean =>
    it.commit !== dated.commit && compareDated(it, dated) < 0 && tariff.counts(it);
  const latest = timeline.components.get(component)?.latest(dated.start, earlier);
  const overlaps = ({ conditions, change }: DatedChange): boolean =>
    conditions === dated.conditions && !!change.months?.some((month) => dated.change.months?.includes(month));
  return latest?.find(({ scope }) => scope === dated.scope) ?? latest?.find(overlaps);
}

/** The components whose accounts these changes open or renew. */
export function amortizedComponents(changes: readonly Change[]): string[] {
  return changes.flatMap((it) => (isRuleChange(it) && it.rule === 'account' ? (it.with as AccountRule).component : []));
}

export function isGasCost(tariff: Tariff, { component, dated }: Part): boolean {
  const { role } = tariff.component(component);
  return role === 'gas-cost' || (component === 'commodity' && dated.change.kind === 'pga-update');
}

export function* changesInClasses(tariff: Tariff, { version, effective }: Standing): Generator<ChangeInClass> {
  for (const dated of dateChanges(version, effective).filter(isDatedRate)) {
    const { change } = dated;
    const day = firstDayIn(change.months, dated.start);
    for (const code of changedClasses(change)) {
      const timeline = tariff.book.timeline.classes.get(code)?.charges.get(change.charge) as ChargeTimeline;
      const options = { ...chooseOptions(classOn(tariff, code, day)), ...change.when };
      const on = (each: Day): Charge => chargeOn(tariff, code, change.charge, each, options) as Charge;
      const [now, dayBefore] = [on(day), on(addDays(dated.start, -1))];
      const parts = everyPart(now).filter((part) => part.dated.change === change);
      yield { tariff, code, dated, timeline, options, day, now, dayBefore, parts };
    }
  }
}
