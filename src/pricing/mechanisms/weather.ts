import type { WeatherRule } from '../../../events/rules/weather';
import { addDays, daysBetween } from '../../../events/values/calendar';
import { badField, quoted, RatebookError } from '../../../events/values/error';
import { addFigures, Exact, type Figure, sameFigure, sumOf, toFigure, toMoney } from '../../../events/values/figure';
import { type Amount, byName, type Tidied } from '../../../events/values/forms/inputs';
import { amount, figure } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { rateOfPart } from '../../../projections/timeline/charges';
import { stretches } from '../../../projections/timeline/history';
import type { BillContext } from '../context';
import { degreeDays, isTemperature } from '../degree-days';
import { type BillLine, totalOf } from '../line';
import { mechanism, placeInYear } from '../mechanism';
import type { BillPlan, Draft, PlannedLine, Step, Usage, WeatherEffect } from '../plan';
import { priceLine, quantityOf } from '../price-line';

export class WeatherQuantities {
  @Optional(amount, "The period's normal heating degree days.") readonly hddNormal?: Amount;
  @Optional(amount, "The period's actual heating degree days.") readonly hddActual?: Amount;
  @Optional(byName(figure), 'Daily means in °F by MM-DD, in place of the normal degree days.')
  readonly normalTemperatures?: Readonly<Record<string, Amount>>;
  @Optional(byName(figure), 'Daily means in °F by date, in place of the actual degree days.')
  readonly actualTemperatures?: Readonly<Record<string, Amount>>;
}

function checkTemperatures(given: Tidied<WeatherQuantities>): void {
  for (const field of ['normalTemperatures', 'actualTemperatures'] as const) {
    const wild = given[field] && Object.entries(given[field]).find(([, mean]) => !isTemperature(mean));
    if (!wild) continue;
    throw badField(field, say`${mention(field)} has ${wild[1]} for ${quoted(wild[0])}, which is no daily mean in °F.`);
  }
}

/** Days with one margin. */
export interface MarginPeriod {
  readonly margin: Figure;
  readonly firstDay: string;
  readonly lastDay: string;
  readonly days: number;
}

export interface WeatherStep extends Step {
  readonly rule: 'weather';
  readonly with: WeatherRule;
  readonly periods: readonly MarginPeriod[];
}

function inSeason({ 'first-read': first, 'last-read': last }: WeatherRule, readDate: string): boolean {
  const day = readDate.slice(5);
  return first <= last ? day >= first && day <= last : day >= first || day <= last;
}

function marginPeriods({ tariff, terms, options }: BillContext, rule: WeatherRule): MarginPeriod[] {
  const periods: MarginPeriod[] = [];
  for (const { from, to, charges } of stretches(tariff, {
    code: terms.code,
    from: addDays(terms.from, 1),
    to: terms.to,
    options,
  })) {
    const charge = charges.find((each) => each.charge === rule.charge);
    const parts = charge?.parts.filter((it) => tariff.roleFrom(it.component, it.dated.start) === 'margin') ?? [];
    if (rule.margin === undefined && parts.length === 0) {
      const message = `The weather adjustment needs the margin of ${terms.code} on ${from}, and no component of its ${rule.charge} charge has that role.`;
      throw new RatebookError('unknown-rate', message);
    }
    const margin = rule.margin ?? addFigures(parts.map((part) => rateOfPart(part, 0, charge?.blocks.length ?? 1)));
    const last = periods.at(-1);
    const firstDay = last && sameFigure(last.margin, margin) ? (periods.pop() as MarginPeriod).firstDay : from;
    periods.push({ margin, firstDay, lastDay: to, days: daysBetween(firstDay, to) + 1 });
  }
  return periods;
}

/** How many of a line's days fall in the period. */
function daysShared(line: PlannedLine, period: MarginPeriod): number {
  const first = line.firstDay > period.firstDay ? line.firstDay : period.firstDay;
  return Math.max(0, daysBetween(first, line.lastDay < period.lastDay ? line.lastDay : period.lastDay) + 1);
}

export function isAdjusted(line: Pick<BillLine, 'charge' | 'per'>, rule: WeatherRule): boolean {
  return line.charge === rule.charge && line.per === 'therm';
}

function hddOf(
  kind: 'normal' | 'actual',
  usage: Usage & Tidied<WeatherQuantities>,
  { with: rule }: WeatherStep,
  { terms }: BillPlan,
): Figure {
  const given = kind === 'normal' ? usage.hddNormal : usage.hddActual;
  if (given !== undefined) return given;
  const temperatures = usage[`${kind}Temperatures`];
  if (!temperatures)
    throw badField(
      kind === 'normal' ? 'hddNormal' : 'hddActual',
      `The weather adjustment needs ${kind} degree days too.`,
    );
  if (rule['set-point'] === undefined) {
    throw badField(
      `${kind}Temperatures`,
      'The weather rule has no set point, so it needs degree days, not temperatures.',
    );
  }
  return degreeDays(kind, temperatures, rule['set-point'], terms.from, terms.to);
}

/** Quotients are cut to this many decimals, far past any that count, so that thirds which add up to a whole do. */
const SETTLED = 100;

function price(step: WeatherStep, draft: Draft, usage: Usage, plan: BillPlan): Draft {
  const { with: rule, periods } = step;
  const lines = plan.lines.filter((line) => isAdjusted(line, rule));
  const [hddNormal, hddActual] = [hddOf('normal', usage, step, plan), hddOf('actual', usage, step, plan)];
  const equivalent = new Exact(hddNormal).minus(hddActual).times(rule.coefficient);

  const limitOf = (within: readonly MarginPeriod[]): Exact => {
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
    return new Exact(usage.therms).isZero() ? new Exact(0) : Exact.min(rule.cap ?? Infinity, byUsage);
  };
  const capped = (amount: Exact, limit: Exact): Exact => amount.clamp(limit.neg(), limit);
  const rawOf = ({ margin, days }: MarginPeriod): Exact => equivalent.times(margin).times(days).div(plan.days);
  const limit = limitOf(periods).toDecimalPlaces(SETTLED);
  const uncapped = sumOf(periods.map(rawOf)).toDecimalPlaces(SETTLED);
  const parts = periods.map((period) => capped(rawOf(period), limitOf([period])));
  const adjustment = capped(sumOf(parts).toDecimalPlaces(SETTLED), limit);

  const exact = adjustment.isZero() ? adjustment : adjustment.div(usage.therms);
  const nearest = exact.toDecimalPlaces(rule.decimals);
  const passesCap = nearest.times(usage.therms).abs().gt(limit);
  const perTherm = toFigure(
    passesCap ? exact.toDecimalPlaces(rule.decimals, Exact.ROUND_DOWN) : nearest,
    rule.decimals,
  );

  const adjusted = lines.flatMap((line) =>
    priceLine({ ...line, rate: addFigures([line.rate, perTherm]) }, usage).map((each) => ({
      ...each,
      working: `${each.working}; rate ${line.rate} ${perTherm.startsWith('-') ? `− ${perTherm.slice(1)}` : `+ ${perTherm}`} for weather`,
    })),
  );
  const queue = [...adjusted];
  const all = draft.lines.map((line) => (isAdjusted(line, rule) && queue.shift()) || line);
  const weather: WeatherEffect = {
    hddNormal,
    hddActual,
    equivalentTherms: toFigure(equivalent, 4),
    uncapped: toFigure(uncapped, 5),
    adjustment: toMoney(adjustment),
    deferred: toMoney(uncapped.minus(adjustment)),
    perTherm,
    billed: toMoney(totalOf(all).minus(totalOf(draft.lines))),
  };
  return { ...draft, lines: all, weather };
}

/** Moves the per-therm rate by what warmer or colder weather than normal does to the utility's margin. */
export const weather = mechanism({
  quantities: WeatherQuantities,
  notes: {
    hddNormal: {
      needs: ['hddActual', 'actualTemperatures'],
      rival: { field: 'normalTemperatures', called: 'temperatures' },
      titles: ['normal hdd', 'normal degree days'],
    },
    hddActual: {
      needs: ['hddNormal', 'normalTemperatures'],
      rival: { field: 'actualTemperatures', called: 'temperatures' },
      titles: ['actual hdd', 'actual degree days'],
    },
    normalTemperatures: { needs: ['hddActual', 'actualTemperatures'] },
    actualTemperatures: { needs: ['hddNormal', 'normalTemperatures'] },
  },
  check: checkTemperatures,
  boundaries: (rules) => ({
    yearly: rules('weather').flatMap((rule) => [placeInYear(rule['first-read']), placeInYear(rule['last-read']) + 1]),
  }),
  plan(outline, context, given) {
    const { terms } = context;
    const hasWeather = given.hddActual ?? given.actualTemperatures;
    const [rule] = context.rules('weather', (each) => inSeason(each.with, terms.to));
    if (!rule || !outline.lines.some((line) => isAdjusted(line, rule.with))) {
      if (hasWeather)
        context.evidence.warn(
          'weather-ignored',
          `No weather adjustment is on record for class ${terms.code} and a read on ${terms.to}.`,
        );
      return outline;
    }
    if (!hasWeather) {
      context.evidence.warn(
        'weather-not-applied',
        'This bill is in the weather adjustment season, and no degree days were given. It is shown without the adjustment.',
      );
      return outline;
    }
    if (outline.usageOf) throw badField('secondClass', 'A combination cannot take a weather adjustment.');
    context.use(rule);
    if (terms.billType === 'multi-period')
      context.assume("A multi-period bill gets one month's cap on its weather adjustment.");
    const step: WeatherStep = {
      rule: 'weather',
      with: rule.with,
      periods: marginPeriods(context, rule.with),
      price: (draft, usage, plan) => price(step, draft, usage, plan),
    };
    return { ...outline, steps: [...outline.steps, step] };
  },
});
