// A class's year as the JSON of OpenEI's Utility Rate Database, which prices energy by the kWh.
import type { Options } from '../../../events/filings/change';
import { addDays, ALL_MONTHS, type Day, dayNumber, firstOfMonth, calendarMonth } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { Exact, type Figure, exactSum, UNKNOWN } from '../../../events/values/figure';
import { type Amount, named, type Tidied } from '../../../events/values/forms/inputs';
import { count, day } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { dateInWords } from '../../../events/values/text';
import { convert, isUnit, needsFactor } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { classOn, findClass } from '../../../projections/catalog/classes';
import { measuresOf } from '../../../projections/catalog/measures';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { rulesOn } from '../../../projections/timeline/rules';
import { AllowStaleField, BookQuestion } from '../../platform/operations/question';
import { sampleBill } from '../../pricing/comparison/sample-bill';
import { checkFactor, ThermFactorField } from '../../pricing/metered';
import { OptionsField } from '../../../events/values/forms/shared-fields';

export class UrdbQuestion extends BookQuestion {
  @Optional(named('code'), "For urdb: the class. By default, the book's only one.") readonly class?: string;
  @Optional(count(1900, 2998), 'For urdb: the calendar year.') readonly year?: number;
  @Optional(day, "For urdb: the first of twelve months. By default, that of the class's latest rates.")
  readonly from?: Day;
  @OptionsField readonly options?: Options;
  @ThermFactorField readonly thermFactor?: Amount;
  @AllowStaleField readonly allowStale?: boolean;
}

interface Tier {
  readonly max?: number;
  readonly rate: number;
  readonly unit?: string;
}

const DIGITS = 15;
/** Rounded up, so that a line that comes to exactly half a cent is still rounded as the tariff rounds it. */
const toNumber = (value: Exact): number => value.toSignificantDigits(DIGITS, Exact.ROUND_CEIL).toNumber();
const isDaily = ({ blocksFrom, blocks }: Charge): boolean =>
  blocks.length > 1 && blocksFrom?.change['blocks-per'] === 'day';

/** The sum of charges as one run of tiers. `kwh` gives the kWh in one of a charge's units. */
function toTiers(charges: readonly Charge[], kwh: (charge: Charge) => Exact, unit?: string): Tier[] {
  const top = (charge: Charge, upTo: Figure | null): Exact => kwh(charge).times(upTo ?? Infinity);
  const tops = charges.flatMap((charge) => charge.blocks.map(({ upTo }) => top(charge, upTo))).sort((a, b) => a.cmp(b));
  const distinct = tops.filter(
    (it, at) => at === 0 || !tops[at - 1]?.toSignificantDigits(DIGITS).eq(it.toSignificantDigits(DIGITS)),
  );
  return (charges.length > 0 ? distinct : [new Exact(Infinity)]).map((max) => {
    const rates = charges.map((charge) => {
      const { rate = UNKNOWN } = charge.blocks.find(({ upTo }) => top(charge, upTo).gte(max)) ?? {};
      if (rate === UNKNOWN) throw badField('class', `A block of the ${charge.charge} charge is not on record.`);
      return new Exact(rate).div(kwh(charge));
    });
    return { ...(max.isFinite() && { max: toNumber(max) }), rate: toNumber(exactSum(rates)), unit };
  });
}

/** The distinct values of twelve months, and which one each month has, January first. */
function toPeriods<T>(months: readonly T[]): { structure: T[]; periods: number[] } {
  const keys = months.map((it) => JSON.stringify(it));
  const distinct = [...new Set(keys)];
  return {
    structure: distinct.map((key) => months[keys.indexOf(key)] as T),
    periods: keys.map((key) => distinct.indexOf(key)),
  };
}

function firstMonth(tariff: Tariff, code: string, { year, from }: Tidied<UrdbQuestion>): Day {
  if (year !== undefined && from !== undefined)
    throw badField('year', say`Give ${mention('year')} or ${mention('from')}, not both.`);
  if (from !== undefined && !from.endsWith('-01'))
    throw badField('from', say`${mention('from')} must be the first day of a month.`);
  const series = [...(tariff.book.timeline.classes.get(code)?.charges.values() ?? [])].flatMap(({ components }) => [
    ...components.values(),
  ]);
  const starts = series.flatMap((it) => it.all(tariff.counts).map(({ start }) => start)).sort();
  const latest = firstOfMonth(addDays(starts.at(-1) ?? '2000-01-01', -1), 1);
  // A history is a year back from its last month, and a filed tariff a year on from its last change.
  const isMonthly = new Set(starts.filter((start) => start >= firstOfMonth(latest, -11))).size >= 12;
  return from ?? (year === undefined ? firstOfMonth(latest, isMonthly ? -11 : 0) : `${year}-01-01`);
}

/** Gives the file, and what the format cannot hold. Each month has the rates of its first day. */
export function writeUrdb(
  tariff: Tariff,
  question: Tidied<UrdbQuestion>,
): { text: string; notHeld: string[]; caveats: string[] } {
  const [only, second] = tariff.classCodes();
  const typed = question.class ?? (second === undefined ? only : undefined);
  if (typed === undefined) throw badField('class', say`A URDB file holds one class. Give ${mention('class')}.`);
  const code = findClass(tariff, typed);
  const { thermFactor } = question;
  const { unit, currency } = measuresOf(tariff);
  if (thermFactor !== undefined) checkFactor(thermFactor);
  else if (needsFactor(unit, 'kwh'))
    throw badField(
      'thermFactor',
      say`URDB prices energy, and this book prices a volume. Give ${mention('thermFactor')}.`,
    );
  const kwh = ({ per }: Charge): Exact => new Exact(convert('1', isUnit(per) ? per : unit, 'kwh', thermFactor));
  const start = firstMonth(tariff, code, question);
  const [notHeld, caveats] = [new Set<string>(), new Set<string>()];
  if (currency !== 'USD') caveats.add(`URDB has no currency. The prices are in ${currency}.`);

  const days = ALL_MONTHS.map((month) => firstOfMonth(start, month - 1)).sort(
    (a, b) => calendarMonth(a) - calendarMonth(b),
  );
  const months = days.map((first) => {
    // A month that cannot be billed, as on a stale or unknown rate, is refused here too.
    const { plan, warnings } = sampleBill(tariff, first, {
      code,
      options: question.options,
      usage: { therms: '0', mddv: '0', mhdv: '0' },
    });
    const chargesOn = (on: Day): Charge[] => chargesWith(tariff, code, on, plan.options).filter(isBilled);
    const charges = chargesOn(first);
    const rates = (all: readonly Charge[]): string =>
      JSON.stringify(all.map(({ charge, blocks }) => [charge, blocks.map(({ rate, upTo }) => [rate, upTo])]));
    if (rates(charges) !== rates(chargesOn(addDays(firstOfMonth(first, 1), -1))))
      notHeld.add(`The change of rates within the month from ${dateInWords(first)}.`);
    for (const { message } of warnings) caveats.add(message);
    for (const {
      with: { name, percent },
    } of rulesOn(tariff, 'surcharge', code, first, plan.options).rules)
      (percent === UNKNOWN ? caveats : notHeld).add(`${name}, a percentage of the bill.`);
    if (rulesOn(tariff, 'weather', code, first, plan.options).rules.length > 0)
      caveats.add('The weather adjustment. The rates are those of normal weather.');
    const onUsage = charges.filter(({ per }) => isUnit(per));
    const daily = onUsage.some(isDaily);
    const isHeld = (charge: Charge): boolean =>
      !charge.per?.startsWith('mddv') && (!daily || isDaily(charge) || charge.blocks.length === 1);
    for (const { charge } of charges.filter((it) => !isHeld(it))) notHeld.add(`The ${charge} charge.`);
    if (onUsage.length > 1 || onUsage.some(({ blocks }) => blocks.length > 1))
      caveats.add('Each line of a bill is rounded by itself, so a total may differ by a cent or two.');
    const fixed = (per: string): Exact =>
      exactSum(charges.filter((it) => it.per === per).map(({ blocks }) => blocks[0]?.rate ?? '0'));
    const { amount, charges: counted = [] } =
      rulesOn(tariff, 'minimum', code, first, plan.options).rules[0]?.with ?? {};
    const floor = exactSum(
      charges
        .filter((it) => counted.includes(it.charge) && it.per === 'month')
        .map(({ blocks }) => blocks[0]?.rate ?? '0'),
    );
    const hourly = charges.filter(({ per }) => per === 'mhdv');
    return {
      ...{
        options: plan.options,
        monthly: fixed('month'),
        daily: fixed('day'),
        minimum: amount ? floor.plus(amount).toNumber() : undefined,
      },
      energy: toTiers(onUsage.filter(isHeld), kwh, daily ? 'kWh daily' : 'kWh'),
      demand: hourly.length > 0 ? toTiers(hourly, kwh) : undefined,
    };
  });

  const { monthly, daily, minimum, options } = months[calendarMonth(start) - 1] as (typeof months)[number];
  const isPerDay = monthly.isZero() && !daily.isZero();
  if (!isPerDay && !daily.isZero()) notHeld.add('A charge by the day beside one by the month.');
  if (months.some((it) => !it.monthly.eq(monthly) || !it.daily.eq(daily) || it.minimum !== minimum))
    notHeld.add("The changes in the fixed charge or the minimum. The file has the first month's.");
  const energy = toPeriods(months.map((it) => it.energy));
  const demand = months.some((it) => it.demand) ? toPeriods(months.map((it) => it.demand ?? [{ rate: 0 }])) : undefined;
  const schedule = energy.periods.map((period) => Array<number>(24).fill(period));
  const chosen = Object.entries(options).map((pair) => `, with ${pair.join('=')}`);
  const item = {
    ...{
      utility: tariff.book.id,
      name: classOn(tariff, code, start).name,
      description: `Gas class ${code}${chosen.join('')}.`,
    },
    ...{ startdate: dayNumber(start) * 86_400, enddate: (dayNumber(firstOfMonth(start, 12)) - 1) * 86_400 },
    ...{
      fixedchargefirstmeter: (isPerDay ? daily : monthly).toNumber(),
      fixedchargeunits: isPerDay ? '$/day' : '$/month',
    },
    ...(minimum !== undefined && { mincharge: minimum, minchargeunits: '$/month' }),
    ...{ energyratestructure: energy.structure, energyweekdayschedule: schedule, energyweekendschedule: schedule },
    ...(demand && { flatdemandunit: 'kW', flatdemandstructure: demand.structure, flatdemandmonths: demand.periods }),
    ...(notHeld.size > 0 && { energyattrs: [...notHeld].map((what) => ({ 'Not included': what })) }),
    ...(caveats.size > 0 && { energycomments: [...caveats].join(' ') }),
  };
  const lines = Object.entries(item).map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  return { text: `{"items": [{\n${lines.join(',\n')}\n}]}\n`, notHeld: [...notHeld], caveats: [...caveats] };
}
