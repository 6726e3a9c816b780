import type { WeatherRule } from '../../../events/rules/weather';
import { RatebookError } from '../../../events/values/error';
import { addFigures, isZero, UNKNOWN } from '../../../events/values/figure';
import { isUnit, type Unit } from '../../../events/values/units';
import { say, the } from '../../../events/values/wording';
import { type Charge, type Part, rateOfPart } from '../../../projections/timeline/charges';
import type { Rule } from '../../../projections/timeline/rules';
import type { BillContext } from '../context';
import {
  constant,
  type Formula,
  greatest,
  least,
  percentage,
  PERIOD,
  rateIn,
  shareOfPeriod,
  shareWithin,
  type Span,
  sum,
  sumOfRuns,
  ZERO,
} from '../formula/formula';
import { type Outline, type PlannedWeather, sumBilled } from '../plan';
import type { PlannedCharge } from '../planned-charge';
import type { Derived, Rates } from '../runs';

export interface DegreeDays {
  readonly normal: Formula;
  readonly actual: Formula;
}

export function isAdjusted(line: { charge: string; per: string }, rule: WeatherRule): boolean {
  return line.charge === rule.charge && isUnit(line.per);
}

/** A charge's margin by day: that of the first block that has one, since a first block may be free. */
function marginRates(context: BillContext, { code, charge, rates }: PlannedCharge): Rates {
  const { tariff } = context;
  const inMargin = ({ parts }: Pick<Charge, 'parts'>): Part[] =>
    parts.filter(({ component, dated }) => tariff.roleFrom(component, dated.start) === 'margin');
  const derived: Derived = {
    name: 'margin',
    rates({ blocks, ...state }) {
      const parts = inMargin(state);
      const margins = blocks.map((_, at) => addFigures(parts.map((part) => rateOfPart(part, at, blocks.length))));
      return [parts.length === 0 ? UNKNOWN : (margins.find((margin) => !isZero(margin)) ?? '0')];
    },
  };
  return context.rates({ ...rates, derived }, ({ firstDay, states }) => {
    const why =
      inMargin(states[0] as Charge).length > 0
        ? 'which is not on record'
        : say`and no component of its ${the.id(charge)} charge has that role`;
    const message = say`The weather adjustment needs the margin of ${code} on ${the.day(firstDay)}, ${why}.`;
    return new RatebookError('unknown-rate', message);
  });
}

/** What normal weather would have added to the usage. In the ratio form, that is a share of the customer's own. */
function equivalentUsage(rule: WeatherRule, { normal, actual }: DegreeDays, used: Formula): Formula {
  const coefficient = constant(rule.coefficient);
  const typical = normal.minus(actual).times(coefficient);
  const baseLoad = rule['base-load'];
  return baseLoad === undefined
    ? typical
    : typical.times(used).over(actual.times(coefficient).plus(constant(baseLoad)));
}

/** The most that the days of `span` may move the rate a unit. Undefined if the rule has no cap. */
function limitWithin(
  span: Span,
  rule: WeatherRule,
  charges: readonly PlannedCharge[],
  used: Formula,
): Formula | undefined {
  const { cap, 'cap-percent': percent } = rule;
  const byCap = cap === undefined ? undefined : constant(cap).over(used);
  if (percent === undefined) return byCap;
  const rates = charges.map((charge) =>
    charge.sumOfLines(({ run, block, quantity }) =>
      quantity.per(used).times(rateIn(run, block)).times(shareWithin(run, span)),
    ),
  );
  const byRate = greatest(ZERO, sum(rates)).times(percentage(percent));
  return byCap ? least(byCap, byRate) : byRate;
}

const within = (amount: Formula, limit: Formula | undefined): Formula =>
  limit ? greatest(ZERO.minus(limit), least(limit, amount)) : amount;

/** Puts the adjustment inside the charge's rates, beside any that an earlier rule put there. */
export function adjustForWeather(
  outline: Outline,
  { id, with: rule }: Rule<'weather'>,
  hdd: DegreeDays,
  context: BillContext,
): Outline {
  const before = outline.charges.filter((it) => isAdjusted(it, rule));
  const [first] = before as [PlannedCharge];
  const used = first.measured;
  const equivalent = equivalentUsage(rule, hdd, used);
  const margins = rule.margin === undefined ? marginRates(context, first) : constant(rule.margin);
  const sumByMargin = (each: (amount: Formula, span: Span) => Formula): Formula =>
    'runs' in margins
      ? sumOfRuns(margins, PERIOD, (run) => each(equivalent.times(rateIn(run, ZERO)).times(shareOfPeriod(run)), run))
      : each(equivalent.times(margins), PERIOD);

  // With no usage there is no rate to put it in, and all of it is deferred.
  const limit = limitWithin(PERIOD, rule, before, used);
  const capped = within(
    sumByMargin((amount, span) => within(amount.over(used), limitWithin(span, rule, before, used))),
    limit,
  );
  // To round, but toward zero where that would pass the limit, is to hold the nearest within the limit's floor.
  const perUnit = within(capped.rounded(rule.decimals), limit?.rounded(rule.decimals, true));
  const uncapped = sumByMargin((amount) => amount);
  const adjustment = capped.times(used);
  const deferred = uncapped.minus(adjustment).rounded(2);

  const added = { rate: perUnit, decimals: rule.decimals };
  const charges = outline.charges.map((it) =>
    before.includes(it) ? it.with({ added: [...(it.measure.added ?? []), added] }) : it,
  );
  const describe: PlannedWeather['describe'] = (value) => ({
    rule: id,
    charge: rule.charge,
    hddNormal: value(hdd.normal).shown(),
    hddActual: value(hdd.actual).shown(),
    equivalentTherms: value(equivalent).toFixed(4),
    uncapped: value(uncapped).toFixed(5),
    adjustment: value(adjustment).toFixed(2),
    deferred: value(deferred).toFixed(2),
    perTherm: value(perUnit).toFixed(rule.decimals),
    per: first.per as Unit,
    billed: value(sumBilled(charges).minus(sumBilled(outline.charges))).toFixed(2),
  });
  return { ...outline, charges, weather: [...outline.weather, { perUnit, deferred, describe }] };
}
