import { constant, greatest, ONE, PERIOD, ZERO } from '../formula/formula';
import { lineAmount } from '../line-amount';
import { mechanism } from '../mechanism';
import { billedSoFar, sumBilled, withAddition } from '../plan';
import { rulesOfServices } from './services';

/** Tops the bill up to some of its charges plus an amount a month. Rentals, credits and surcharges come after it. */
export const minimum = mechanism({
  plan(outline, context) {
    const rules = rulesOfServices(outline, context, 'minimum').filter(({ id }) => !context.leavesOut(id));
    return rules.reduce((each, rule) => {
      const { id: charge, only } = rule;
      const line = { ...context.use(rule), class: only ?? context.terms.code, charge, per: 'each' } as const;
      const { charges = [], amount: monthly } = rule.with;
      const own = billedSoFar(each).filter(({ code }) => code === (only ?? code));
      const fixed = monthly === undefined ? ZERO : constant(monthly).times(each.measure.months(PERIOD)).rounded(2);
      const least = fixed.plus(sumBilled(own.filter((it) => charges.includes(it.charge))));
      const short = greatest(ZERO, least.minus(sumBilled(own)));
      const amount = lineAmount(ONE, short, (reading) => {
        const calculation = { type: 'minimum', minimum: reading.value(least).toFixed(2) } as const;
        return reading.value(short).isZero
          ? undefined
          : { ...line, rate: reading.value(short).toFixed(2), calculation };
      });
      return withAddition(each, { rule: 'minimum', code: line.class, charge, amount });
    }, outline);
  },
});
