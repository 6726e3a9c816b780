import { WeatherRule } from '../../../events/rules/weather';
import { daysBetween } from '../../../events/values/calendar';
import { addFigures, Exact, type Figure, sumOf, toFigure, toMoney } from '../../../events/values/figure';
import { convert, isUnit, type Unit } from '../../../events/values/units';
import { totalOf } from '../line';
import type { BillContents, BillPlan, PlannedLine, RuleEffect, Usage, WeatherEffect } from '../plan';
import { priceLine, quantityOf } from '../price-line';

/** Days with one margin. */
export interface MarginPeriod {
  readonly margin: Figure;
  readonly firstDay: string;
  readonly lastDay: string;
  readonly days: number;
}

/** One weather rule, as it applies to a bill. */
export interface Adjustment {
  readonly id: string;
  readonly with: WeatherRule;
  readonly periods: readonly MarginPeriod[];
}

/** How many of a line's days fall in the period. */
function daysShared(line: PlannedLine, period: MarginPeriod): number {
  const first = line.firstDay > period.firstDay ? line.firstDay : period.firstDay;
  return Math.max(0, daysBetween(first, line.lastDay < period.lastDay ? line.lastDay : period.lastDay) + 1);
}

export function isAdjusted(line: { charge: string; per: string }, rule: WeatherRule): boolean {
  return line.charge === rule.charge && isUnit(line.per);
}

/** Quotients are cut to this many decimals, far past any that count, so that three thirds add up to a whole. */
const SETTLED = 100;

/** What normal weather would have added to the usage. In the ratio form, that is a share of the customer's own. */
function equivalentUsage(rule: WeatherRule, { hddNormal, hddActual }: DegreeDays, used: Figure): Exact {
  const typical = new Exact(hddNormal).minus(hddActual).times(rule.coefficient);
  const baseLoad = rule['base-load'];
  return baseLoad === undefined
    ? typical
    : typical.times(used).div(new Exact(hddActual).times(rule.coefficient).plus(baseLoad));
}

type DegreeDays = Pick<WeatherEffect, 'hddNormal' | 'hddActual'>;

/** Puts the adjustment inside the charge's rates, beside any that an earlier rule put there. */
export function adjustForWeather(
  step: Adjustment,
  hdd: DegreeDays,
  contents: BillContents,
  usage: Usage,
  plan: BillPlan,
): BillContents {
  const { with: rule, periods } = step;
  const lines = plan.lines.filter((line) => isAdjusted(line, rule) && line.refusal === undefined);
  const [{ unit, per }] = lines as [PlannedLine & { per: Unit }];
  const used = convert(usage.therms, unit, per);
  const equivalent = equivalentUsage(rule, hdd, used);

  const limitWithin = (within: readonly MarginPeriod[]): Exact => {
    const dollars = lines.flatMap((line) => {
      const { scaled, over } = quantityOf(line, usage);
      return within.map((period) =>
        scaled
          .times(line.rate)
          .times(daysShared(line, period))
          .div(over * line.days),
      );
    });
    const percent = rule['cap-percent'];
    const byUsage = percent === undefined ? Infinity : Exact.max(0, sumOf(dollars)).times(percent).div(100);
    return new Exact(used).isZero() ? new Exact(0) : Exact.min(rule.cap ?? Infinity, byUsage);
  };
  const capped = (amount: Exact, limit: Exact): Exact => amount.clamp(limit.neg(), limit);
  const beforeCaps = ({ margin, days }: MarginPeriod): Exact => equivalent.times(margin).times(days).div(plan.days);
  const limit = limitWithin(periods).toDecimalPlaces(SETTLED);
  const uncapped = sumOf(periods.map(beforeCaps)).toDecimalPlaces(SETTLED);
  const parts = periods.map((period) => capped(beforeCaps(period), limitWithin([period])));
  const adjustment = capped(sumOf(parts).toDecimalPlaces(SETTLED), limit);

  const exact = adjustment.isZero() ? adjustment : adjustment.div(used);
  const nearest = exact.toDecimalPlaces(rule.decimals);
  const passesCap = nearest.times(used).abs().gt(limit);
  const perTherm = toFigure(
    passesCap ? exact.toDecimalPlaces(rule.decimals, Exact.ROUND_DOWN) : nearest,
    rule.decimals,
  );

  const earlier = contents.weather ?? [];
  const added = [...earlier.filter(({ charge }) => charge === rule.charge).map((it) => it.perTherm), perTherm];
  const adjusted = lines.flatMap((line) =>
    priceLine({ ...line, rate: addFigures([line.rate, ...added]) }, usage).map((each) => ({
      ...each,
      calculation: { ...each.calculation, weather: { rate: line.rate, added } },
    })),
  );
  const queue = [...adjusted];
  const all = contents.lines.map((line) => (isAdjusted(line, rule) && queue.shift()) || line);
  const effect: RuleEffect = {
    rule: step.id,
    charge: rule.charge,
    ...hdd,
    equivalentTherms: toFigure(equivalent, 4),
    uncapped: toFigure(uncapped, 5),
    adjustment: toMoney(adjustment),
    deferred: toMoney(uncapped.minus(adjustment)),
    perTherm,
    per,
    billed: toMoney(totalOf(all).minus(totalOf(contents.lines))),
  };
  return { ...contents, lines: all, weather: [...earlier, effect] };
}
