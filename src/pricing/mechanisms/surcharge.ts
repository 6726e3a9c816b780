import { Exact, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { priced, totalOf } from '../line';
import { mechanism, noBoundaries } from '../mechanism';
import type { Step } from '../plan';

export interface SurchargeStep extends Step {
  readonly rule: 'surcharge';
  readonly id: string;
  /** The percentage over a hundred. */
  readonly rate: Figure;
  /** Whether the lines of a charge, or of an earlier step with this id, count towards the base. */
  covers(charge: string): boolean;
}

/** Percentages of chosen charges, such as a city's franchise fee. */
export const surcharges = mechanism({
  boundaries: noBoundaries,
  plan(outline, context) {
    const rules = context.rules('surcharge');
    const unknown = rules.filter((rule) => rule.with.percent === UNKNOWN).map((rule) => rule.with.name);
    if (unknown.length > 0) {
      context.evidence.warn(
        'not-on-record',
        `This bill comes before charges whose figures are not on record: ${unknown.join('; ')}.`,
      );
    }
    const exempt = new Set([...rules, ...context.rules('credit')].map(({ id }) => id));
    const steps = rules
      .filter((rule) => rule.with.percent !== UNKNOWN && !context.leavesOut(rule.id))
      .map((rule): SurchargeStep => {
        const line = context.use(rule);
        const { name, percent, charges } = rule.with;
        const rate = new Exact(percent).div(100).toFixed();
        const covers = (charge: string): boolean => charges?.includes(charge) ?? !exempt.has(charge);
        return {
          rule: 'surcharge',
          id: rule.id,
          rate,
          covers,
          price(draft) {
            const base = totalOf(draft.lines.filter(({ charge }) => covers(charge)));
            const working = `${name}: ${percent}% of ${toMoney(base)}`;
            return {
              ...draft,
              lines: [...draft.lines, { ...line, charge: rule.id, per: 'dollar', ...priced(base, 1, rate), working }],
            };
          },
        };
      });
    return { ...outline, steps: [...outline.steps, ...steps] };
  },
});
