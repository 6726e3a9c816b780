import type { Options } from '../../events/filings/change';
import type { Day } from '../../events/values/calendar';
import { addFigures, type Figure, toMoney } from '../../events/values/figure';
import { shownQuantity } from '../../events/values/units';
import { type Answer, answerOf } from '../../projections/answer';
import type { Tariff } from '../../projections/tariff';
import type { Assurance } from '../../projections/timeline/evidence';
import { withWorking } from '../reports/working';
import { billedUsage, priceBill } from './engine';
import { type BillLine, totalOf } from './line';
import type { BillPlan, BillType, RuleEffect, Usage, WeatherEffect } from './plan';

export interface WordedLine extends BillLine {
  /** Its `calculation` in words. */
  readonly working: string;
}

export interface Bill extends Answer, Assurance {
  readonly class: string;
  readonly from: Day;
  readonly to: Day;
  readonly days: number;
  /** The usage that is billed, in the book's unit. */
  readonly therms: Figure;
  readonly billType: BillType;
  readonly options: Options;
  readonly total: Figure;
  /** What to call the total. It names anything that the total leaves out. */
  readonly totalLabel: string;
  readonly lines: readonly WordedLine[];
  /** Null unless a weather adjustment was applied. */
  readonly weather: BillWeather | null;
}

/** Where several rules apply, it has the first one's degree days and equivalent usage, and the sums of the rest. */
export interface BillWeather extends WeatherEffect {
  readonly totalWithout: Figure;
  /** Each rule's own effect. Only where there are several. */
  readonly rules?: readonly RuleEffect[];
}

function combineEffects(effects: readonly RuleEffect[], totalWithout: Figure): BillWeather {
  const { rule, charge, ...first } = effects[0] as RuleEffect;
  if (effects.length === 1) return { ...first, totalWithout };
  const sums = (['uncapped', 'adjustment', 'deferred', 'perTherm', 'billed'] as const).map(
    (key) => [key, addFigures(effects.map((effect) => effect[key]))] as const,
  );
  return { ...first, ...Object.fromEntries(sums), totalWithout, rules: effects };
}

export function billOfPlan(tariff: Tariff, plan: BillPlan, usage: Usage): Bill {
  const { lines, weather } = priceBill(plan, usage);
  const { terms, days, options, certainty, warnings } = plan;
  const without = (): Figure => {
    const steps = plan.steps.filter(({ rule }) => rule !== 'weather');
    return toMoney(totalOf(priceBill({ ...plan, steps }, usage).lines));
  };
  // Spread, these four keys would cost more than the pricing does.
  const { book, position, currency, unit } = answerOf(tariff);
  return {
    book,
    position,
    currency,
    unit,
    class: terms.code,
    from: terms.from,
    to: terms.to,
    days,
    therms: shownQuantity(billedUsage(plan, usage).therms),
    billType: plan.billType,
    options,
    total: toMoney(totalOf(lines)),
    totalLabel: plan.totalLabel,
    certainty,
    warnings,
    lines: lines.map(withWorking),
    weather: weather ? combineEffects(weather, without()) : null,
  };
}
