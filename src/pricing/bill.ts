import type { Options } from '../../events/filings/change';
import type { Day } from '../../events/values/calendar';
import { addFigures, type Figure } from '../../events/values/figure';
import { type Answer, answerHeading } from '../../projections/answer';
import type { Tariff } from '../../projections/tariff';
import type { Assurance } from '../../projections/timeline/evidence';
import { withWorking } from '../reports/working';
import { Evaluation } from './formula/evaluation';
import type { BillLine } from './line';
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

export function priceBill(tariff: Tariff, plan: BillPlan, usage: Usage): Bill {
  const { terms, days, options, certainty, warnings, period } = plan;
  const evaluation = new Evaluation(usage, period);
  const total = evaluation.value(plan.total).toFixed(2);
  const lines = evaluation.lines.map(withWorking);
  const effects = plan.weather.map((it) => it.describe((formula) => evaluation.value(formula)));
  const adjustments = plan.weather.map(({ perUnit }) => perUnit);
  const without = (): Figure => new Evaluation(usage, period, adjustments).value(plan.total).toFixed(2);
  // Spread, these four keys would cost more than the pricing does.
  const { book, position, currency, unit } = answerHeading(tariff);
  return {
    book,
    position,
    currency,
    unit,
    class: terms.code,
    from: terms.from,
    to: terms.to,
    days,
    therms: evaluation.value(plan.measure.used).shown(),
    billType: plan.billType,
    options,
    total,
    totalLabel: plan.totalLabel,
    certainty,
    warnings,
    lines,
    weather: effects.length > 0 ? combineEffects(effects, without()) : null,
  };
}
