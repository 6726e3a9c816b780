// A class's year as the JSON of OpenEI's Utility Rate Database, which prices energy by the kWh.
import type { Options } from '../../../events/filings/change';
import type { RuleName } from '../../../events/rules';
import { addDays, ALL_MONTHS, type Day, dayNumber, firstOfMonth, calendarMonth } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { Exact, type Figure, exactSum, UNKNOWN } from '../../../events/values/figure';
import type { Tidied } from '../../../events/values/forms/inputs';
import { dateInWords } from '../../../events/values/text';
import { convert, isUnit, needsFactor } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { classOn, findClass } from '../../../projections/catalog/classes';
import { bookMeasures } from '../../../projections/catalog/measures';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { type RulesInForce, rulesOn } from '../../../projections/timeline/rules';
import { sampleBill } from '../../pricing/comparison/sample-bill';
import { checkFactor } from '../../pricing/metered';
import type { UrdbQuestion } from './question';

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

/** What the file lacks. A bill from it is wrong without what is `notHeld`, and near enough despite the `caveats`. */
interface Losses {
  readonly notHeld: Set<string>;
  readonly caveats: Set<string>;
}

interface UrdbMonth extends Readonly<Record<'monthly' | 'daily', Exact>> {
  readonly options: Options;
  readonly minimum?: number;
  readonly energy: Tier[];
  readonly demand?: Tier[];
}

/** A month as the format has it, at the rates of its first day. */
function toMonth(
  tariff: Tariff,
  code: string,
  first: Day,
  question: Tidied<UrdbQuestion>,
  { notHeld, caveats }: Losses,
): UrdbMonth {
  // A month that cannot be billed, as on a stale or unknown rate, is refused here too.
  const usage = { therms: '0', mddv: '0', mhdv: '0' };
  const { plan, warnings } = sampleBill(tariff, first, { code, options: question.options, usage });
  const { options } = plan;
  const chargesOn = (on: Day): Charge[] => chargesWith(tariff, code, on, options).filter(isBilled);
  const rules = <Name extends RuleName>(name: Name): RulesInForce<Name>['rules'] =>
    rulesOn(tariff, name, code, first, options).rules;
  const [charges, { unit }] = [chargesOn(first), bookMeasures(tariff)];
  const rates = (all: readonly Charge[]): string =>
    JSON.stringify(all.map(({ charge, blocks }) => [charge, blocks.map(({ rate, upTo }) => [rate, upTo])]));
  if (rates(charges) !== rates(chargesOn(addDays(firstOfMonth(first, 1), -1))))
    notHeld.add(`The change of rates within the month from ${dateInWords(first)}.`);
  for (const { message } of warnings) caveats.add(message);
  for (const { name, percent } of rules('surcharge').map((rule) => rule.with))
    if (percent === UNKNOWN) caveats.add(`${name} is not included.`);
    else notHeld.add(`${name}, a percentage of the bill.`);
  const others = (['billing', 'proration', 'weather', 'credit'] as const).filter((name) => rules(name).length > 0);
  if (others.length > 0)
    caveats.add(`The rates are for a regular month of normal weather, without these rules: ${others.join(', ')}.`);

  const kwh = ({ per }: Charge): Exact =>
    new Exact(convert('1', isUnit(per) ? per : unit, 'kwh', question.thermFactor));
  const [onUsage, hourly] = [charges.filter(({ per }) => isUnit(per)), charges.filter(({ per }) => per === 'mhdv')];
  const byDay = onUsage.some(isDaily);
  const isHeld = (it: Charge): boolean =>
    !it.per?.startsWith('mddv') && (!byDay || isDaily(it) || it.blocks.length === 1);
  for (const { charge } of charges.filter((it) => !isHeld(it))) notHeld.add(`The ${charge} charge.`);
  if (onUsage.length > 1 || onUsage.some(({ blocks }) => blocks.length > 1))
    caveats.add('Each line of a bill is rounded by itself, so a total may differ by a cent or two.');
  const fixed = (per: string, all = charges): Exact =>
    exactSum(all.flatMap((it) => (it.per === per && it.blocks[0]?.rate) || []));
  const { amount, charges: counted = [] } = rules('minimum')[0]?.with ?? {};
  const inMinimum = charges.filter(({ charge }) => counted.includes(charge));
  if (amount && inMinimum.some(({ per }) => per !== 'month'))
    notHeld.add('A minimum that depends on the days or the demand.');
  return {
    options,
    monthly: fixed('month'),
    daily: fixed('day'),
    minimum: amount ? fixed('month', inMinimum).plus(amount).toNumber() : undefined,
    energy: toTiers(onUsage.filter(isHeld), kwh, byDay ? 'kWh daily' : 'kWh'),
    demand: hourly.length > 0 ? toTiers(hourly, kwh) : undefined,
  };
}

/** Gives the file, and what the format cannot hold. */
export function writeUrdb(
  tariff: Tariff,
  question: Tidied<UrdbQuestion>,
): { text: string } & Record<keyof Losses, string[]> {
  const [only, second] = tariff.classCodes();
  const typed = question.class ?? (second === undefined ? only : undefined);
  if (typed === undefined) throw badField('class', say`A URDB file holds one class. Give ${mention('class')}.`);
  const [code, { unit, currency }] = [findClass(tariff, typed), bookMeasures(tariff)];
  const byVolume = say`URDB prices energy, and this book prices a volume. Give ${mention('thermFactor')}.`;
  if (question.thermFactor !== undefined) checkFactor(question.thermFactor);
  else if (needsFactor(unit, 'kwh')) throw badField('thermFactor', byVolume);
  const start = firstMonth(tariff, code, question);
  const [notHeld, caveats] = [new Set<string>(), new Set<string>()];
  if (currency !== 'USD') caveats.add(`URDB has no currency. The prices are in ${currency}.`);
  const days = ALL_MONTHS.map((month) => firstOfMonth(start, (month + 12 - calendarMonth(start)) % 12));
  const months = days.map((first) => toMonth(tariff, code, first, question, { notHeld, caveats }));

  const { monthly, daily, minimum, options } = months[calendarMonth(start) - 1] as UrdbMonth;
  const isPerDay = monthly.isZero() && !daily.isZero();
  if (!isPerDay && !daily.isZero()) notHeld.add('A charge by the day beside one by the month.');
  if (months.some((it) => !it.monthly.eq(monthly) || !it.daily.eq(daily) || it.minimum !== minimum))
    notHeld.add("The changes in the fixed charge or the minimum. The file has the first month's.");
  const energy = toPeriods(months.map((it) => it.energy));
  const demand = months.some((it) => it.demand) ? toPeriods(months.map((it) => it.demand ?? [{ rate: 0 }])) : undefined;
  const schedule = energy.periods.map((period) => Array<number>(24).fill(period));
  const chosen = Object.entries(options).map((pair) => `, with ${pair.join('=')}`);
  const item = {
    utility: tariff.book.id,
    name: classOn(tariff, code, start).name,
    description: `Gas class ${code}${chosen.join('')}.`,
    startdate: dayNumber(start) * 86_400,
    enddate: (dayNumber(firstOfMonth(start, 12)) - 1) * 86_400,
    fixedchargefirstmeter: (isPerDay ? daily : monthly).toNumber(),
    fixedchargeunits: isPerDay ? '$/day' : '$/month',
    ...(minimum !== undefined && { mincharge: minimum, minchargeunits: '$/month' }),
    ...{ energyratestructure: energy.structure, energyweekdayschedule: schedule, energyweekendschedule: schedule },
    ...(demand && { flatdemandunit: 'kW', flatdemandstructure: demand.structure, flatdemandmonths: demand.periods }),
    ...(notHeld.size > 0 && { energyattrs: [...notHeld].map((what) => ({ 'Not included': what })) }),
    ...(caveats.size > 0 && { energycomments: [...caveats].join(' ') }),
  };
  const lines = Object.entries(item).map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  return { text: `{"items": [{\n${lines.join(',\n')}\n}]}\n`, notHeld: [...notHeld], caveats: [...caveats] };
}
