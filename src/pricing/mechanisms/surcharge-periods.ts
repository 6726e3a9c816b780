import { SurchargeRule } from '../../../events/rules/totals';
import { addDays, type Day } from '../../../events/values/calendar';
import { compareNames } from '../../../projections/ordering/natural-order';
import { Tariff } from '../../../projections/tariff';
import { type Rule, rulesOn } from '../../../projections/timeline/rules';
import { TurningDays } from '../../../projections/timeline/turning-days';
import { BillContext } from '../context';
import type { Service } from '../plan';
import { surchargeSeries } from '../surcharge-order';

/** A surcharge on some or all of the days of service. `asOf` is the day whose record gives it. */
export interface SurchargePeriod {
  readonly rule: Rule<'surcharge'>;
  readonly firstDay: Day;
  readonly lastDay: Day;
  readonly asOf: Day;
}

/** The days on which a class's surcharges may change. None if it prorates none. */
function surchargeTurningDays(tariff: Tariff, code: string): TurningDays | undefined {
  const changes = surchargeSeries(tariff, code).flatMap((each) => each.all(tariff.counts));
  if (!changes.some(({ change }) => (change.with as SurchargeRule).prorate)) return undefined;
  const days = new TurningDays();
  for (const dated of changes) days.add(dated);
  return days;
}

/** Each surcharge on each stretch of days on which it is in force. */
function byDays({ tariff, firstDay, lastDay }: BillContext, { code, options }: Service): SurchargePeriod[] {
  const turns = tariff.remember(`surcharge days ${code}`, () => surchargeTurningDays(tariff, code));
  const starts = turns ? [firstDay, ...turns.between(firstDay, lastDay)] : [];
  const periods: SurchargePeriod[] = [];
  for (const [at, start] of starts.entries()) {
    const next = starts[at + 1];
    const end = next === undefined ? lastDay : addDays(next, -1);
    for (const rule of rulesOn(tariff, 'surcharge', code, start, options).rules) {
      const before = periods.findIndex((it) => it.rule.dated === rule.dated && addDays(it.lastDay, 1) === start);
      const [joined] = before < 0 ? [] : periods.splice(before, 1);
      periods.push({ rule, firstDay: joined?.firstDay ?? start, lastDay: end, asOf: end });
    }
  }
  return periods;
}

/** A surcharge is as on the closing read date, for the whole bill, unless its latest rule says to prorate it. */
export function surchargePeriods(context: BillContext, service: Service): SurchargePeriod[] {
  const { firstDay, lastDay, terms } = context;
  const whole = context
    .rules('surcharge', undefined, service)
    .map((rule) => ({ rule, firstDay, lastDay, asOf: terms.to }));
  const daily = byDays(context, service);
  const latest = new Map([...daily, ...whole].map(({ rule }) => [rule.id, rule.with]));
  const isProrated = ({ rule }: SurchargePeriod): boolean => latest.get(rule.id)?.prorate === true;
  return [...whole.filter((it) => !isProrated(it)), ...daily.filter(isProrated)].sort((a, b) =>
    compareNames(a.rule.id, b.rule.id),
  );
}
