import { daysBetween } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { addFigures, Exact, type Figure, sumOf, toMoney, UNKNOWN } from '../../../events/values/figure';
import { say, the } from '../../../events/values/wording';
import { type Charge, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { BillContext } from '../context';
import { priced, totalOf } from '../line';
import { mechanism } from '../mechanism';
import type { BillContents, BillPlan, PlannedLine, Step, Usage } from '../plan';
import { quantityOf } from '../price-line';
import { describeCircle, orderLevies } from '../surcharge-order';
import { type Held, ofServices } from './services';
import { type SurchargePeriod, surchargePeriods } from './surcharge-periods';

export interface SurchargeStep extends Step {
  readonly rule: 'surcharge';
  readonly id: string;
  /** The percentage over a hundred. */
  readonly rate: Figure;
  readonly period: SurchargePeriod;
  /** Whether the lines of a charge, or of an earlier step with this id, count towards the base. */
  covers(charge: string): boolean;
}

/** One that is within another of them counts once. */
export function namedParts({ parts, inner }: Pick<Charge, 'parts' | 'inner'>, names: readonly string[]): Part[] {
  return parts.flatMap((part) =>
    names.includes(part.component)
      ? [part]
      : namedParts({ parts: inner.filter(({ dated }) => dated.change.within === part.component), inner }, names),
  );
}

/** What these components add to a line, to the cent. */
function amountOfComponents(line: PlannedLine, names: readonly string[], usage: Usage): Figure {
  const { scaled, over } = quantityOf(line, usage);
  if (scaled.isZero()) return '0';
  const rateDays = line.states.map(({ charge, days }) => {
    const rates = namedParts(charge, names).map((part) => rateOfPart(part, line.block - 1, charge.blocks.length));
    const rate = addFigures(rates);
    if (rate !== UNKNOWN) return new Exact(rate).times(days);
    throw new RatebookError(
      'unknown-rate',
      say`A surcharge is levied on a part of ${the.id(line.charge)} that is not on record for ${the.day(line.firstDay)}.`,
    );
  });
  const days = line.states.reduce((sum, state) => sum + state.days, 0);
  return toMoney(scaled.times(sumOf(rateDays)).div(over * days));
}

function surchargeStep(
  period: Held<SurchargePeriod>,
  exempt: ReadonlySet<string>,
  context: BillContext,
): SurchargeStep {
  const { rule, firstDay, lastDay, asOf, only } = period;
  const { name, percent, charges, components } = rule.with;
  const line = { ...context.use(rule, asOf), class: only ?? context.terms.code, firstDay, lastDay, charge: rule.id };
  const rate = new Exact(percent).div(100).toFixed();
  const covers = (charge: string): boolean => charges?.includes(charge) ?? !exempt.has(charge);
  const counts = (code: string, charge: string): boolean => code === (only ?? code) && covers(charge);
  const [days, allDays] = [daysBetween(firstDay, lastDay) + 1, daysBetween(context.terms.from, context.terms.to)];

  function leviedBase(contents: BillContents, usage: Usage, plan: BillPlan): Exact {
    // The parts of a prorated surcharge are not levied on each other.
    const lines = contents.lines.filter(
      (it) => counts(it.class, it.charge) && !(it.charge === rule.id && it.per === 'dollar'),
    );
    if (!components) return totalOf(lines);
    const rated = plan.lines.filter(({ code, charge }) => counts(code, charge));
    const others = lines.filter(({ charge }) => charges?.includes(charge) && !rated.some((it) => it.charge === charge));
    const amounts = rated.map((it) => amountOfComponents(it, components, plan.usageOf?.(it.code, usage) ?? usage));
    return totalOf(others).plus(sumOf(amounts));
  }

  return {
    rule: 'surcharge',
    id: rule.id,
    rate,
    period,
    covers,
    price(contents, usage, plan) {
      const base = leviedBase(contents, usage, plan);
      const share = { times: days, over: allDays };
      const calculation = {
        type: 'surcharge',
        name,
        percent,
        base: toMoney(base),
        components: components ?? null,
        share,
      } as const;
      return {
        ...contents,
        lines: [...contents.lines, { ...line, per: 'dollar', ...priced(base.times(days), allDays, rate), calculation }],
      };
    },
  };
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
    return {
      ...outline,
      steps: [...outline.steps, ...ordered.map(({ period }) => surchargeStep(period, exempt, context))],
    };
  },
});
