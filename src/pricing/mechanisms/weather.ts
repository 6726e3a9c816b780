import type { WeatherRule } from '../../../events/rules/weather';
import { dayFromNumber } from '../../../events/values/calendar';
import { badField, quoted } from '../../../events/values/error';
import { type Amount, byName, labelled, type Tidied } from '../../../events/values/forms/inputs';
import { amount, figure } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { mention, say, the, type Words } from '../../../events/values/wording';
import { rulesOn } from '../../../projections/timeline/rules';
import type { BillContext } from '../context';
import { degreeDays, isTemperature } from '../degree-days';
import { type DailyFigure, type Formula, input, PERIOD, sumOfDays } from '../formula/formula';
import { type Given, mechanism, placeInYear } from '../mechanism';
import type { Temperatures } from '../plan';
import { adjustForWeather, isAdjusted } from './weather-effect';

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

export function inSeason({ 'first-read': first, 'last-read': last }: WeatherRule, readDate: string): boolean {
  const day = readDate.slice(5);
  return first <= last ? day >= first && day <= last : day >= first || day <= last;
}

function whyUnadjusted({ tariff, terms: { code, to }, options }: BillContext): Words {
  const [rule] = rulesOn(tariff, 'weather', code, to, options).rules;
  if (!rule || inSeason(rule.with, to))
    return say`No weather adjustment is on record for class ${code} and a read on ${the.day(to)}.`;
  const { 'first-read': first, 'last-read': last } = rule.with;
  return say`A read on ${the.day(to)} is out of season for the weather adjustment, which covers reads from ${first} to ${last}.`;
}

/** The period's degree days as they are given, or from its daily temperatures. */
function periodDegreeDays(
  kind: 'normal' | 'actual',
  rule: WeatherRule,
  given: Given<object, WeatherQuantities>,
): Formula {
  const [field, table] = [kind === 'normal' ? 'hddNormal' : 'hddActual', `${kind}Temperatures`] as const;
  if (given[field] || !given[table])
    return input(field, () => badField(field, `The weather adjustment needs ${kind} degree days too.`));
  const setPoint = rule['set-point'];
  if (setPoint === undefined)
    throw badField(table, 'The weather rule has no set point, so it needs degree days, not temperatures.');
  const between: DailyFigure['between'] = (after, last, quantities) => ({
    times: degreeDays(kind, quantities[table] as Temperatures, setPoint, dayFromNumber(after), dayFromNumber(last)),
    over: 1,
  });
  return sumOfDays({ name: `${kind} degree days below ${setPoint}`, between }, PERIOD);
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
      .filter((rule) => outline.charges.some((it) => isAdjusted(it, rule.with)));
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
    if (outline.second) throw badField('secondClass', 'A combination cannot take a weather adjustment.');
    if (outline.billType === 'multi-period')
      context.assume("A multi-period bill gets one month's cap on its weather adjustment.");
    return rules.reduce((each, rule) => {
      context.use(rule);
      const hdd = {
        normal: periodDegreeDays('normal', rule.with, given),
        actual: periodDegreeDays('actual', rule.with, given),
      };
      return adjustForWeather(each, rule, hdd, context);
    }, outline);
  },
});
