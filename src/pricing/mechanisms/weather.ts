import type { WeatherRule } from '../../../events/rules/weather';
import { addDays, daysBetween } from '../../../events/values/calendar';
import { badField, quoted, RatebookError } from '../../../events/values/error';
import { addFigures, type Figure, sameFigure, UNKNOWN } from '../../../events/values/figure';
import { type Amount, byName, labelled, type Tidied } from '../../../events/values/forms/inputs';
import { amount, figure } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { mention, say, the, type Words } from '../../../events/values/wording';
import { type Part, rateOfPart } from '../../../projections/timeline/charges';
import { rulesOn } from '../../../projections/timeline/rules';
import type { BillContext } from '../context';
import { degreeDays, isTemperature } from '../degree-days';
import { mechanism, placeInYear } from '../mechanism';
import type { BillPlan, Step, Usage } from '../plan';
import { adjustForWeather, type Adjustment, isAdjusted, type MarginPeriod } from './weather-effect';

export class WeatherQuantities {
  @Optional(labelled('Normal degree days', amount), "The period's normal heating degree days.")
  readonly hddNormal?: Amount;
  @Optional(labelled('Actual degree days', amount), "The period's actual heating degree days.")
  readonly hddActual?: Amount;
  @Optional(
    labelled('Normal temperatures', byName(figure)),
    'Daily means in °F by MM-DD, in place of the normal degree days.',
  )
  readonly normalTemperatures?: Readonly<Record<string, Amount>>;
  @Optional(
    labelled('Actual temperatures', byName(figure)),
    'Daily means in °F by date, in place of the actual degree days.',
  )
  readonly actualTemperatures?: Readonly<Record<string, Amount>>;
}

function checkTemperatures(given: Tidied<WeatherQuantities>): void {
  for (const field of ['normalTemperatures', 'actualTemperatures'] as const) {
    const wild = given[field] && Object.entries(given[field]).find(([, mean]) => !isTemperature(mean));
    if (!wild) continue;
    throw badField(field, say`${mention(field)} has ${wild[1]} for ${quoted(wild[0])}, which is no daily mean in °F.`);
  }
}

export interface WeatherStep extends Step, Adjustment {
  readonly rule: 'weather';
}

export function inSeason({ 'first-read': first, 'last-read': last }: WeatherRule, readDate: string): boolean {
  const day = readDate.slice(5);
  return first <= last ? day >= first && day <= last : day >= first || day <= last;
}

/** That of the first block that has one, since a first block may be free. */
function firstMargin(parts: readonly Part[], blocks: number): Figure {
  const margins = Array.from({ length: blocks }, (_, at) =>
    addFigures(parts.map((part) => rateOfPart(part, at, blocks))),
  );
  return margins.find((margin) => !sameFigure(margin, '0')) ?? '0';
}

function whyUnadjusted({ tariff, terms: { code, to }, options }: BillContext): Words {
  const [rule] = rulesOn(tariff, 'weather', code, to, options).rules;
  if (!rule || inSeason(rule.with, to))
    return say`No weather adjustment is on record for class ${code} and a read on ${the.day(to)}.`;
  const { 'first-read': first, 'last-read': last } = rule.with;
  return say`A read on ${the.day(to)} is out of season for the weather adjustment, which covers reads from ${first} to ${last}.`;
}

function marginPeriods(context: BillContext, rule: WeatherRule): MarginPeriod[] {
  const { tariff, terms, options } = context;
  const periods: MarginPeriod[] = [];
  for (const { from, to, charges } of context.stretches(terms.code, options)) {
    const charge = charges.find((each) => each.charge === rule.charge);
    const parts = charge?.parts.filter((it) => tariff.roleFrom(it.component, it.dated.start) === 'margin') ?? [];
    if (rule.margin === undefined && parts.length === 0) {
      const message = say`The weather adjustment needs the margin of ${terms.code} on ${the.day(from)}, and no component of its ${the.id(rule.charge)} charge has that role.`;
      throw new RatebookError('unknown-rate', message);
    }
    const margin = rule.margin ?? firstMargin(parts, charge?.blocks.length ?? 1);
    if (margin === UNKNOWN)
      throw new RatebookError(
        'unknown-rate',
        say`The weather adjustment needs the margin of ${terms.code} on ${the.day(from)}, which is not on record.`,
      );
    const last = periods.at(-1);
    const firstDay = last && sameFigure(last.margin, margin) ? (periods.pop() as MarginPeriod).firstDay : from;
    periods.push({ margin, firstDay, lastDay: to, days: daysBetween(firstDay, to) + 1 });
  }
  return periods;
}

function periodDegreeDays(
  kind: 'normal' | 'actual',
  usage: Usage & Tidied<WeatherQuantities>,
  rule: WeatherRule,
  { firstDay, lastDay }: BillPlan,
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
  return degreeDays(kind, temperatures, rule['set-point'], addDays(firstDay, -1), lastDay);
}

/** Moves the rate on usage by what warmer or colder weather than normal does to the utility's margin. */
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
    if (terms.isSample) return outline;
    const hasWeather = given.hddActual ?? given.actualTemperatures;
    const rules = context
      .rules('weather', (each) => inSeason(each.with, terms.to))
      .filter((rule) => outline.lines.some((line) => isAdjusted(line, rule.with)));
    if (rules.length === 0) {
      if (hasWeather) context.evidence.warn('weather-ignored', whyUnadjusted(context));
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
    if (outline.billType === 'multi-period')
      context.assume("A multi-period bill gets one month's cap on its weather adjustment.");
    const steps = rules.map((rule): WeatherStep => {
      context.use(rule);
      const adjustment = { id: rule.id, with: rule.with, periods: marginPeriods(context, rule.with) };
      return {
        ...adjustment,
        rule: 'weather',
        price(contents, usage, plan) {
          const hdd = {
            hddNormal: periodDegreeDays('normal', usage, rule.with, plan),
            hddActual: periodDegreeDays('actual', usage, rule.with, plan),
          };
          return adjustForWeather(adjustment, hdd, contents, usage, plan);
        },
      };
    });
    return { ...outline, steps: [...outline.steps, ...steps] };
  },
});
