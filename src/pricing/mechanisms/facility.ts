import { badField, RatebookError } from '../../../events/values/error';
import { Exact } from '../../../events/values/figure';
import { type Amount, flag, labelled, shownAs } from '../../../events/values/forms/inputs';
import { amount, count } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { say, the } from '../../../events/values/wording';
import { type BillLine, priced } from '../line';
import { mechanism, noBoundaries } from '../mechanism';
import { addingLines } from './added-lines';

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
  boundaries: noBoundaries,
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
    const isSeveralMonths = outline.billType === 'multi-period';
    const months = isSeveralMonths ? outline.monthShare : { times: 1, over: 1 };
    const { administration } = rule.with;
    const lines: BillLine[] = [
      {
        ...line,
        charge: 'facility',
        per: 'dollar',
        ...priced(new Exact(cost).times(months.times), 12 * months.over, new Exact(factor).div(100).toFixed()),
        calculation: { type: 'facility', cost, year, months },
      },
    ];
    if (administration !== undefined) {
      lines.push({
        ...line,
        charge: 'facility-administration',
        per: 'each',
        ...priced(String(months.times), 12 * months.over, administration),
        calculation: { type: 'administration', months },
      });
    }
    return addingLines(isSeveralMonths ? { ...outline, isTiedToPeriod: true } : outline, 'facility', () => lines);
  },
});
