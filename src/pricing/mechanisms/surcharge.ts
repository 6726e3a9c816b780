import { dayNumber, daysBetween } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { addFigures, Exact, UNKNOWN } from '../../../events/values/figure';
import { say, the } from '../../../events/values/wording';
import { type Charge, type Part, rateOfPart } from '../../../projections/timeline/charges';
import type { BillContext } from '../context';
import {
  constant,
  days,
  type Formula,
  PERIOD,
  rateIn,
  shareOfPeriod,
  type Span,
  sum,
  sumOfRuns,
} from '../formula/formula';
import { lineAmount } from '../line-amount';
import { mechanism } from '../mechanism';
import { type Outline, sumBilled, withAddition } from '../plan';
import type { PlannedCharge } from '../planned-charge';
import type { Derived } from '../runs';
import { describeCircle, orderLevies } from '../surcharge-order';
import { type Held, ofServices } from './services';
import { type SurchargePeriod, surchargePeriods } from './surcharge-periods';

/** One that is within another of them counts once. */
function namedParts({ parts, inner }: Pick<Charge, 'parts' | 'inner'>, names: readonly string[]): Part[] {
  return parts.flatMap((part) =>
    names.includes(part.component)
      ? [part]
      : namedParts({ parts: inner.filter(({ dated }) => dated.change.within === part.component), inner }, names),
  );
}

/** What these components add to a charge's lines, each to the cent. */
function componentsAmount(charge: PlannedCharge, names: readonly string[], context: BillContext): Formula {
  const derived: Derived = {
    name: `components ${names.join()}`,
    rates: (state) =>
      state.blocks.map((_, block) =>
        addFigures(namedParts(state, names).map((part) => rateOfPart(part, block, state.blocks.length))),
      ),
  };
  const rates = context.rates({ ...charge.rates, derived }, ({ firstDay }) => {
    const message = say`A surcharge is levied on a part of ${the.id(charge.charge)} that is not on record for ${the.day(firstDay)}.`;
    return new RatebookError('unknown-rate', message);
  });
  return charge.sumOfLines(({ run, block, quantity }) =>
    quantity.times(sumOfRuns(rates, run, (part) => rateIn(part, block).times(days(part).over(days(run))))).rounded(2),
  );
}

function leviedBase(
  outline: Outline,
  { rule, only }: Held<SurchargePeriod>,
  exempt: ReadonlySet<string>,
  context: BillContext,
): Formula {
  const { charges, components } = rule.with;
  const counts = ({ code, charge }: { code: string; charge: string }): boolean =>
    code === (only ?? code) && (charges?.includes(charge) ?? !exempt.has(charge));
  // The parts of a prorated surcharge are not levied on each other.
  const additions = outline.additions.filter((it) => counts(it) && !(it.rule === 'surcharge' && it.charge === rule.id));
  const rated = outline.charges.filter(counts);
  if (!components) return sumBilled([...rated, ...additions]);
  const whole = additions.filter(
    ({ charge }) => charges?.includes(charge) && !rated.some((it) => it.charge === charge),
  );
  return sumBilled(whole).plus(sum(rated.map((it) => componentsAmount(it, components, context))));
}

/** An end that is the bill's own is left open, so that other periods can share the formula. */
function daysInForce({ firstDay, lastDay }: SurchargePeriod, outline: Outline): Span {
  if (firstDay === outline.firstDay && lastDay === outline.lastDay) return PERIOD;
  return {
    after: firstDay === outline.firstDay ? PERIOD.after : constant(dayNumber(firstDay) - 1),
    last: lastDay === outline.lastDay ? PERIOD.last : constant(dayNumber(lastDay)),
  };
}

function withSurcharge(outline: Outline, period: Held<SurchargePeriod>, base: Formula, context: BillContext): Outline {
  const { rule, firstDay, lastDay, asOf, only } = period;
  const { name, percent, components = null } = rule.with;
  const line = { ...context.use(rule, asOf), class: only ?? context.terms.code, firstDay, lastDay, charge: rule.id };
  const rate = new Exact(percent).div(100).toFixed();
  const share = { times: daysBetween(firstDay, lastDay) + 1, over: outline.days };
  const amount = lineAmount(base.times(shareOfPeriod(daysInForce(period, outline))), constant(rate), (reading) => ({
    ...line,
    per: 'dollar',
    rate,
    calculation: { type: 'surcharge', name, percent, base: reading.value(base).toFixed(2), components, share },
  }));
  return withAddition(outline, { rule: 'surcharge', code: line.class, charge: rule.id, amount });
}

/** Percentages of chosen charges, such as a city's franchise fee. Each comes after those that it is levied on. */
export const surcharges = mechanism({
  boundaries: (rules) => ({ isDaily: rules('surcharge').some(({ prorate }) => prorate) }),
  plan(outline, context) {
    const periods = ofServices(
      outline,
      context,
      (service) => surchargePeriods(context, service),
      (one, other) =>
        one.rule.dated === other.rule.dated && one.firstDay === other.firstDay && one.lastDay === other.lastDay,
    );
    const unknown = new Set(
      periods.filter(({ rule }) => rule.with.percent === UNKNOWN).map(({ rule }) => rule.with.name),
    );
    if (unknown.size > 0) {
      context.omit(
        'not-on-record',
        [...unknown],
        `This bill comes before charges whose figures are not on record: ${[...unknown].join('; ')}.`,
      );
    }
    const exempt = new Set([...periods.map(({ rule }) => rule), ...context.rules('credit')].map(({ id }) => id));
    const levies = periods
      .filter(({ rule }) => rule.with.percent !== UNKNOWN && !context.leavesOut(rule.id))
      .map((period) => ({ period, id: period.rule.id, leviedOn: period.rule.with.charges ?? [] }));
    const { ordered, circle } = orderLevies(levies);
    if (circle) throw new RatebookError('circular-surcharges', describeCircle(circle));
    return ordered.reduce(
      (each, { period }) => withSurcharge(each, period, leviedBase(each, period, exempt, context), context),
      outline,
    );
  },
});
