import { Exact, type Figure, toMoney } from '../../../events/values/figure';
import { priced, totalOf } from '../line';
import { mechanism, noBoundaries } from '../mechanism';
import type { Step } from '../plan';
import { rulesOfServices } from './services';

export interface MinimumStep extends Step {
  readonly rule: 'minimum';
  readonly id: string;
  /** The lines so far must come to at least those of these charges, plus `amount`. */
  readonly charges: readonly string[];
  /** For a whole month. */
  readonly amount: Figure;
}

/** Tops the bill up to its minimum. Rentals, credits and surcharges come after it. */
export const minimum = mechanism({
  boundaries: noBoundaries,
  plan(outline, context) {
    const rules = rulesOfServices(outline, context, 'minimum').filter(({ id }) => !context.leavesOut(id));
    const steps = rules.map((rule): MinimumStep => {
      const line = { ...context.use(rule), class: rule.only ?? context.terms.code };
      const { charges = [], amount: monthly = '0' } = rule.with;
      const { amount } = priced(String(outline.monthShare.times), outline.monthShare.over, monthly);
      return {
        rule: 'minimum',
        id: rule.id,
        charges,
        amount: monthly,
        price(contents) {
          const own = contents.lines.filter((each) => each.class === (rule.only ?? each.class));
          const least = new Exact(amount).plus(totalOf(own.filter(({ charge }) => charges.includes(charge))));
          const short = least.minus(totalOf(own));
          if (short.lte(0)) return contents;
          const calculation = { type: 'minimum', minimum: toMoney(least) } as const;
          const topUp = {
            ...line,
            charge: rule.id,
            per: 'each' as const,
            ...priced('1', 1, toMoney(short)),
            calculation,
          };
          return { ...contents, lines: [...contents.lines, topUp] };
        },
      };
    });
    return { ...outline, steps: [...outline.steps, ...steps] };
  },
});
