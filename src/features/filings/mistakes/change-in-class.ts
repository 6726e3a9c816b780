import type { Change, Options, RateChange } from '../../../../events/filings/change';
import { isRuleChange } from '../../../../events/filings/change-values';
import type { MistakeCode } from '../../../../events/filings/mistakes';
import type { AccountRule } from '../../../../events/rules/account';
import { addDays, calendarMonth, type Day, firstOfMonth } from '../../../../events/values/calendar';
import type { Words } from '../../../../events/values/wording';
import { optionsOn } from '../../../../projections/catalog/classes';
import type { Tariff } from '../../../../projections/tariff';
import { type Charge, chargeOn, everyPart, type Part } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { compareDated, type DatedChange } from '../../../../projections/timeline/series';
import type { ChargeTimeline } from '../../../../projections/timeline/timeline';

/** Probable mistakes in one class. Equal messages are merged, with all their classes. */
export type Doubts = Iterable<readonly [code: MistakeCode, message: Words]>;

/** The first day from `start` on that falls in one of the months. */
export function firstDayIn(months: readonly number[] | undefined, start: Day): Day {
  let day = start;
  while (months && !months.includes(calendarMonth(day))) day = firstOfMonth(day, 1);
  return day;
}

/** The components whose accounts these changes open or renew. */
export function amortizedComponents(changes: readonly Change[]): string[] {
  return changes.flatMap((it) => (isRuleChange(it) && it.rule === 'account' ? (it.with as AccountRule).component : []));
}

/** What one change of an incoming filing does to one class. */
export class ChangeInClass {
  readonly timeline: ChargeTimeline;
  /** The first day on which it can apply: its start, or the first of its season. */
  readonly day: Day;
  /** The charge on that day, and on the day before the change starts. */
  readonly now: Charge;
  readonly dayBefore: Charge;
  /** The parts to which the change gives their value on that day. */
  readonly parts: readonly Part[];
  /** The change's own conditions, and the class's defaults for the rest. */
  private readonly options: Options;

  constructor(
    readonly tariff: Tariff,
    readonly code: string,
    readonly dated: DatedChange<RateChange>,
  ) {
    const { change, start } = dated;
    this.timeline = tariff.book.timeline.classes.get(code)?.charges.get(change.charge) as ChargeTimeline;
    this.day = firstDayIn(change.months, start);
    this.options = { ...optionsOn(tariff, code, this.day), ...change.when };
    this.now = this.chargeOn(this.day);
    this.dayBefore = this.chargeOn(addDays(start, -1));
    this.parts = everyPart(this.now).filter((part) => part.dated.change === change);
  }

  /** A filing has many changes to one charge on one day, so they share the work. */
  chargeOn(day: Day, elected?: Options): Charge {
    const { tariff, code, dated } = this;
    const { charge } = dated.change;
    const options = { ...this.options, ...elected };
    const key = JSON.stringify(['charge', code, charge, day, options]);
    return tariff.remember(key, () => chargeOn(tariff, code, charge, day, options) as Charge);
  }

  everyCharge(day = this.day): Charge[] {
    const { tariff, code, options } = this;
    return tariff.remember(JSON.stringify(['charges', code, day, options]), () =>
      chargesWith(tariff, code, day, options),
    );
  }

  /** Whether the change's own filing sets the part. */
  readonly isOwn = ({ dated }: Part): boolean => dated.commit === this.dated.commit;

  /** Whether another filing makes a change, and that filing counts. */
  readonly byOthers = (it: DatedChange): boolean => it.commit !== this.dated.commit && this.tariff.counts(it);

  readonly isGasCost = ({ component, dated }: Part): boolean =>
    this.tariff.component(component).role === 'gas-cost' ||
    (component === 'commodity' && dated.change.kind === 'pga-update');

  /** For each `when` and `months`, the component's last change that starts no later than this one. */
  latest(component: string, counts = this.tariff.counts): DatedChange<RateChange>[] {
    return this.timeline.components.get(component)?.latest(this.dated.start, counts) ?? [];
  }

  /** Another filing's last change to the component before this one, with the same `when` and some of its `months`. */
  predecessor(component: string): DatedChange<RateChange> | undefined {
    const { dated } = this;
    const latest = this.latest(component, (it) => compareDated(it, dated) < 0 && this.byOthers(it));
    const overlaps = ({ conditions, change }: DatedChange): boolean =>
      conditions === dated.conditions && !!change.months?.some((month) => dated.change.months?.includes(month));
    return latest.find(({ scope }) => scope === dated.scope) ?? latest.find(overlaps);
  }
}
