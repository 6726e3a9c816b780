import type { BillingRule } from '../../../events/rules/billing';
import { dayNumber } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Part } from '../../../projections/timeline/charges';
import type { MinimumStep } from '../mechanisms/minimum';
import { namedParts, type SurchargeStep } from '../mechanisms/surcharge';
import type { WeatherStep } from '../mechanisms/weather';
import type { BillPlan, Step } from '../plan';
import type { ChargeState } from './charge-states';
import type { RateSpans } from './rate-spans';
import { type Scaled, scaledOf } from './scaled';
import { OPEN } from './spans';

/** A line that is the same whatever the usage, such as a rental's. */
interface FixedLine {
  readonly rule: 'fixed';
  readonly id: string;
  readonly amount: Figure;
}

type LaterStep = FixedLine | MinimumStep | SurchargeStep;

export interface ScaledWeather {
  readonly charge: RateSpans;
  /** The rule's own, or else the charge's components that have that role. */
  readonly margin: Scaled | RateSpans;
  readonly coefficient: Scaled;
  readonly cap: Scaled | undefined;
  readonly capPercent: Scaled | undefined;
  readonly decimals: number;
  readonly setPoint: Figure | undefined;
}

/** It adds one amount: a fixed one, or one that is worked out from those before it. */
export interface ScaledStep {
  readonly rule: LaterStep['rule'];
  /** The amounts that it covers, counting the charges and then the steps. */
  readonly covers: readonly number[];
  /** The charges that it covers only some components of, each with those. */
  readonly parts: readonly { readonly charge: RateSpans; readonly part: RateSpans }[];
  /** The fixed amount, the minimum's amount for a month, or the surcharge's rate. */
  readonly figure: Scaled;
  /** It holds on the days past `after`, up to `last`. An end that is the period's own is left open. */
  readonly after: number;
  readonly last: number;
}

/** All of a bill's plan but its days and rates, in whole numbers. It serves every period that has the same rules. */
export interface ScaledRules {
  readonly charges: readonly RateSpans[];
  /** The days of a standard month; `CALENDAR_MONTH`; or 0 for a bill that is not prorated. */
  readonly monthDays: number;
  /** -1 where there is no such rounding. */
  readonly usageDecimals: number;
  readonly splitDecimals: number;
  readonly weather: ScaledWeather | undefined;
  readonly steps: readonly ScaledStep[];
}

export const CALENDAR_MONTH = -1;

/** The spans of some of a charge's components. `name` says which. */
export type PartsOf = (charge: RateSpans, name: string, choose: (state: ChargeState) => readonly Part[]) => RateSpans;

const optional = (figure: Figure | undefined): Scaled | undefined =>
  figure === undefined ? undefined : scaledOf(figure);

function scaleWeather({ with: rule }: WeatherStep, charges: readonly RateSpans[], partsOf: PartsOf): ScaledWeather {
  const charge = charges.find(({ of }) => of.charge === rule.charge) as RateSpans;
  const isMargin = ({ component, dated }: Part): boolean =>
    charge.of.tariff.roleFrom(component, dated.start) === 'margin';
  return {
    charge,
    margin: optional(rule.margin) ?? partsOf(charge, 'margin', ({ parts }) => parts.filter(isMargin)),
    coefficient: scaledOf(rule.coefficient),
    cap: optional(rule.cap),
    capPercent: optional(rule['cap-percent']),
    decimals: rule.decimals,
    setPoint: rule['set-point'],
  };
}

const placesOf = (names: readonly string[], passes: (name: string) => boolean): number[] =>
  names.flatMap((name, at) => (passes(name) ? [at] : []));

function scaleSurcharge(
  step: SurchargeStep,
  earlier: readonly LaterStep[],
  plan: BillPlan,
  charges: readonly RateSpans[],
  partsOf: PartsOf,
): ScaledStep {
  const { rule, firstDay, lastDay } = step.period;
  const { components, charges: named = [] } = rule.with;
  const covered = charges.filter(({ of }) => step.covers(of.charge));
  const coversStep = ({ rule: kind, id }: LaterStep): boolean =>
    !(kind === 'surcharge' && id === step.id) &&
    (components ? named.includes(id) && !plan.lines.some(({ charge }) => charge === id) : step.covers(id));
  return {
    rule: 'surcharge',
    covers: [
      ...(components ? [] : covered.map((charge) => charges.indexOf(charge))),
      ...earlier.flatMap((each, at) => (coversStep(each) ? [charges.length + at] : [])),
    ],
    parts: components
      ? covered.map((charge) => ({
          charge,
          part: partsOf(charge, JSON.stringify(components), (state) => namedParts(state, components)),
        }))
      : [],
    figure: scaledOf(step.rate),
    after: firstDay === plan.firstDay ? -OPEN : (dayNumber(firstDay) - 1) | 0,
    last: lastDay === plan.lastDay ? OPEN : dayNumber(lastDay) | 0,
  };
}

function withFixedLines(step: Step, plan: BillPlan): (Step | FixedLine)[] {
  if (step.rule !== 'items' && step.rule !== 'facility') return [step];
  const { lines } = step.price({ lines: [] }, { therms: '0' }, plan);
  return lines.map(({ charge, amount }) => ({ rule: 'fixed', id: charge, amount }));
}

/** Nothing for a plan with a mechanism that only the decimal.js path prices. */
export function scaleRules(
  plan: BillPlan,
  billing: BillingRule,
  charges: readonly RateSpans[],
  partsOf: PartsOf,
): ScaledRules | undefined {
  const weather = plan.steps[0]?.rule === 'weather' ? (plan.steps[0] as WeatherStep) : undefined;
  const later = plan.steps.slice(weather ? 1 : 0).flatMap((step) => withFixedLines(step, plan)) as LaterStep[];
  if (plan.usageOf || later.some(({ rule }) => !['fixed', 'minimum', 'surcharge'].includes(rule))) return undefined;
  if (weather && (plan.prorated === 'calendar' || weather.with['base-load'] !== undefined)) return undefined;
  const steps = later.map((step, at): ScaledStep => {
    const earlier = later.slice(0, at);
    if (step.rule === 'surcharge') return scaleSurcharge(step, earlier, plan, charges, partsOf);
    const names = [...charges.map(({ of }) => of.charge), ...earlier.map(({ id }) => id)];
    const covers = step.rule === 'fixed' ? [] : placesOf(names, (name) => step.charges.includes(name));
    return { rule: step.rule, covers, parts: [], figure: scaledOf(step.amount, 2), after: -OPEN, last: OPEN };
  });
  return {
    charges,
    monthDays: plan.prorated === 'calendar' ? CALENDAR_MONTH : plan.prorated ? plan.monthShare.over : 0,
    usageDecimals: plan.usageDecimals ?? -1,
    splitDecimals: billing['split-decimals'] ?? -1,
    weather: weather && scaleWeather(weather, charges, partsOf),
    steps,
  };
}
