import type { Options } from '../../events/filings/change';
import type { Day } from '../../events/values/calendar';
import { type Figure, toMoney } from '../../events/values/figure';
import { type Answer, answerOf } from '../../projections/answer';
import type { Tariff } from '../../projections/tariff';
import type { Assurance } from '../../projections/timeline/evidence';
import { priceBill } from './engine';
import { type BillLine, totalOf } from './line';
import type { BillPlan, BillType, Usage, WeatherEffect } from './plan';

export interface Bill extends Answer, Assurance {
  readonly class: string;
  readonly from: Day;
  readonly to: Day;
  readonly days: number;
  readonly therms: Figure;
  readonly billType: BillType;
  readonly options: Options;
  readonly total: Figure;
  readonly lines: readonly BillLine[];
  /** Null unless a weather adjustment was applied. */
  readonly weather: (WeatherEffect & { readonly totalWithout: Figure }) | null;
}

export function billOfPlan(tariff: Tariff, plan: BillPlan, usage: Usage): Bill {
  const { lines, weather } = priceBill(plan, usage);
  const { terms, days, options, certainty, warnings } = plan;
  const without = (): Figure => {
    const steps = plan.steps.filter(({ rule }) => rule !== 'weather');
    return toMoney(totalOf(priceBill({ ...plan, steps }, usage).lines));
  };
  return {
    ...answerOf(tariff),
    class: terms.code,
    from: terms.from,
    to: terms.to,
    days,
    therms: usage.therms,
    billType: terms.billType,
    options,
    total: toMoney(totalOf(lines)),
    certainty,
    warnings,
    lines,
    weather: weather ? { ...weather, totalWithout: without() } : null,
  };
}
