import type { Per } from '../../../events/filings/kinds';
import { dayNumber } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { isUnit, type Unit } from '../../../events/values/units';
import type { MinimumStep } from '../mechanisms/minimum';
import type { SurchargeStep } from '../mechanisms/surcharge';
import type { WeatherStep } from '../mechanisms/weather';
import { isAdjusted } from '../mechanisms/weather-effect';
import type { BillPlan, PlannedLine, Step } from '../plan';
import { rounded, type Scaled, scaledOf, TENS } from './scaled';

/**
 * Days from `after` (excluded) to `last`, as day numbers. An end that is the period's own is left open, so that the
 * plan serves any period that crosses the same changes.
 */
export interface Span {
  readonly after: number;
  readonly last: number;
}

export interface ScaledLine extends Span {
  readonly per: 'usage' | Exclude<Per, Unit>;
  readonly above: number;
  readonly upTo: number;
  /** In cents × `unit`. */
  readonly rate: number;
  readonly unit: number;
  /** The share of a month is `monthTimes`, or else the run's days, over `monthOver`, or else the period's days. */
  readonly monthTimes: number;
  readonly monthOver: number;
  /** What a step in the weather adjustment's last decimal adds to `rate`. */
  readonly weatherStep: number;
  /** Whether it is one whole month of a monthly charge, which comes to `flatCents` on every bill. */
  readonly isFlat: boolean;
  readonly flatCents: number;
}

export interface ScaledWeather {
  readonly lines: readonly ScaledLine[];
  /** Of the lines' rates. */
  readonly rateDecimals: number;
  /** `slope` is the coefficient times the margin, to `slopeDecimals`. */
  readonly periods: readonly (Span & { readonly slope: number })[];
  readonly slopeDecimals: number;
  readonly cap: Scaled | undefined;
  readonly capPercent: Scaled | undefined;
  readonly decimals: number;
  readonly setPoint: Figure | undefined;
}

/** A minimum, or a surcharge: it adds one amount, worked out from those before it. */
export interface ScaledStep {
  readonly isMinimum: boolean;
  /** The amounts that it covers, counting the lines and then the steps. */
  readonly covers: readonly number[];
  /** The minimum's cents, or the surcharge's rate. */
  readonly figure: Scaled;
}

/** A bill's plan in whole numbers. */
export interface ScaledPlan {
  readonly lines: readonly ScaledLine[];
  readonly weather: ScaledWeather | undefined;
  readonly steps: readonly ScaledStep[];
}

const OPEN = 1_000_000;

function spanOf({ firstDay, lastDay }: Pick<PlannedLine, 'firstDay' | 'lastDay'>, { terms }: BillPlan): Span {
  const after = dayNumber(firstDay) - 1;
  return {
    after: after === dayNumber(terms.from) ? -OPEN : after | 0,
    last: lastDay === terms.to ? OPEN : dayNumber(lastDay) | 0,
  };
}

function scaleLine(line: PlannedLine, plan: BillPlan, rateDecimals = 2, weatherDecimals?: number): ScaledLine {
  const rate = scaledOf(line.rate, rateDecimals);
  const whole = (bound: Figure): number => (scaledOf(bound).decimals === 0 ? scaledOf(bound).digits : NaN);
  const { after, last } = spanOf(line, plan);
  const byCalendar = plan.prorated === 'calendar';
  const unit = TENS[rate.decimals - 2] as number;
  return {
    per: isUnit(line.per) ? 'usage' : line.per,
    after,
    last,
    above: whole(line.above),
    upTo: line.upTo === null ? Infinity : whole(line.upTo),
    rate: rate.digits,
    unit,
    monthTimes: byCalendar ? line.monthShare.times : 0,
    monthOver: plan.prorated ? line.monthShare.over : 0,
    weatherStep: weatherDecimals === undefined ? 0 : (TENS[rate.decimals - weatherDecimals] as number),
    isFlat: line.per === 'month' && after === -OPEN && last === OPEN && !plan.prorated,
    flatCents: rounded(rate.digits, unit),
  };
}

const mostDecimals = (figures: readonly Figure[]): number =>
  Math.max(...figures.map((each) => scaledOf(each).decimals));

function scaleWeather({ with: rule, periods }: WeatherStep, plan: BillPlan): ScaledWeather {
  const adjusted = plan.lines.filter((line) => isAdjusted(line, rule));
  const rateDecimals = Math.max(2, rule.decimals, mostDecimals(adjusted.map(({ rate }) => rate)));
  const marginDecimals = mostDecimals(periods.map(({ margin }) => margin));
  const coefficient = scaledOf(rule.coefficient);
  const optional = (figure: Figure | undefined): Scaled | undefined =>
    figure === undefined ? undefined : scaledOf(figure);
  return {
    lines: adjusted.map((line) => scaleLine(line, plan, rateDecimals, rule.decimals)),
    rateDecimals,
    periods: periods.map((period) => {
      const { after, last } = spanOf(period, plan);
      return { after, last, slope: coefficient.digits * scaledOf(period.margin, marginDecimals).digits };
    }),
    slopeDecimals: coefficient.decimals + marginDecimals,
    cap: optional(rule.cap),
    capPercent: optional(rule['cap-percent']),
    decimals: rule.decimals,
    setPoint: rule['set-point'],
  };
}

/** A minimum that is only some of the bill's own charges can't bind unless another line is negative. */
function isIdle(step: MinimumStep | SurchargeStep, { lines, steps }: BillPlan): boolean {
  return (
    step.rule === 'minimum' &&
    step === steps[0] &&
    scaledOf(step.amount).digits === 0 &&
    !lines.some(({ rate }) => rate.startsWith('-'))
  );
}

/** Whether the plan has one of a tariff's own conventions that only the decimal.js path prices. */
function hasRareShape({ terms, lastDay, usageDecimals, usageOf, lines, steps }: BillPlan): boolean {
  const isRareLine = ({ per, unit, split, blocksPer }: PlannedLine): boolean =>
    isUnit(per) && (per !== unit || split !== undefined || blocksPer === 'day');
  const isRareStep = (step: Step): boolean =>
    (step.rule === 'surcharge' && !(step as SurchargeStep).isPlain) ||
    (step.rule === 'weather' && (step as WeatherStep).with['base-load'] !== undefined);
  return (
    lastDay !== terms.to ||
    usageDecimals !== undefined ||
    usageOf !== undefined ||
    lines.some(isRareLine) ||
    steps.some(isRareStep)
  );
}

/** Nothing for a plan with a mechanism that only the decimal.js path prices. */
export function compilePlan(plan: BillPlan): ScaledPlan | undefined {
  const [first, ...others] = plan.steps;
  const weatherStep = first?.rule === 'weather' ? (first as WeatherStep) : undefined;
  const all = (weatherStep ? others : plan.steps) as readonly (MinimumStep | SurchargeStep)[];
  const later = all.filter((step) => !isIdle(step, plan));
  if (hasRareShape(plan) || later.some(({ rule }) => !['minimum', 'surcharge'].includes(rule))) return undefined;
  const weather = weatherStep && scaleWeather(weatherStep, plan);
  if (weather && (plan.prorated === 'calendar' || weather.periods.some(({ slope }) => !(slope >= 0)))) return undefined;

  const adjusted = [...(weather?.lines ?? [])];
  const lines = plan.lines.map(
    (line) => (weatherStep && isAdjusted(line, weatherStep.with) && adjusted.shift()) || scaleLine(line, plan),
  );
  if (lines.some(({ above, upTo }) => Number.isNaN(above + upTo))) return undefined;
  const names = [...plan.lines.map(({ charge }) => charge), ...later.map(({ id }) => id)];
  const steps = later.map((step, at): ScaledStep => {
    const isMinimum = step.rule === 'minimum';
    const covered = (name: string): boolean => (isMinimum ? step.charges.includes(name) : step.covers(name));
    const covers = names.slice(0, lines.length + at).flatMap((name, index) => (covered(name) ? [index] : []));
    return { isMinimum, covers, figure: isMinimum ? scaledOf(step.amount, 2) : scaledOf(step.rate) };
  });
  return { lines, weather, steps };
}
