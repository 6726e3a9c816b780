import { badField, RatebookError } from '../../../events/values/error';
import { Exact } from '../../../events/values/figure';
import { type Amount, flag, labelled, shownAs } from '../../../events/values/forms/inputs';
import { amount, count } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { say, the } from '../../../events/values/wording';
import { constant, ONE, PERIOD } from '../formula/formula';
import { lineAmount } from '../line-amount';
import { mechanism } from '../mechanism';
import { withAddition } from '../plan';

export class FacilityTerms {
  @Optional(labelled('Its cost', shownAs('dollars', amount)), 'The cost of a facility built for the customer.')
  readonly facilityCost?: Amount;
  @Optional(labelled('Year of recovery', count(1)), "The year of the facility's term.") readonly facilityYear?: number;
  @Optional(flag, "Use the facility's factors with bonus depreciation.") readonly bonusDepreciation?: boolean;
}

/** Recovers the cost of a facility built for the customer: a twelfth of the year's factor each month. */
export const facility = mechanism({
  terms: FacilityTerms,
  notes: {
    facilityCost: { needs: ['facilityYear'] },
    facilityYear: { needs: ['facilityCost'] },
    bonusDepreciation: { needs: ['facilityCost'] },
  },
  plan(outline, context, { facilityCost: cost, facilityYear: year = 1, bonusDepreciation }) {
    const { code, to } = context.terms;
    if (cost === undefined) return outline;
    const [rule] = context.rules('facility');
    if (!rule)
      throw new RatebookError(
        'unknown-rate',
        say`No facility charge is on record for class ${code} on ${the.day(to)}.`,
      );
    const factors = (bonusDepreciation ? rule.with['bonus-factors'] : rule.with.factors) ?? [];
    const factor = factors[year - 1];
    if (factor === undefined) {
      throw badField('facilityYear', `The recovery factors cover ${factors.length} years, not year ${year}.`);
    }
    context.assume(
      'The facility charge is taken as cost × factor / 12, for each month. Maintenance at cost is not included.',
    );

    const line = context.use(rule);
    const months = outline.billType === 'multi-period' ? outline.measure.months(PERIOD) : ONE;
    const years = months.over(constant(12));
    const rate = new Exact(factor).div(100).toFixed();
    const recovered = lineAmount(constant(cost).times(years), constant(rate), (reading) => {
      const calculation = { type: 'facility', cost, year, months: reading.value(months).toShare() } as const;
      return { ...line, charge: 'facility', per: 'dollar', rate, calculation };
    });
    const billed = withAddition(outline, { rule: 'facility', code, charge: 'facility', amount: recovered });
    const { administration } = rule.with;
    if (administration === undefined) return billed;
    const charge = 'facility-administration';
    const amount = lineAmount(years, constant(administration), (reading) => {
      const calculation = { type: 'administration', months: reading.value(months).toShare() } as const;
      return { ...line, charge, per: 'each', rate: administration, calculation };
    });
    return withAddition(billed, { rule: 'facility', code, charge, amount });
  },
});
