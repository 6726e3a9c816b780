import { badField, RatebookError } from '../../../events/values/error';
import { Exact } from '../../../events/values/figure';
import type { Mechanism } from '../context';
import { type BillLine, priced } from '../line';
import { addingLines } from './added-lines';

/** Recovers the cost of a facility built for the customer: a twelfth of the year's factor each month. */
export const facility: Mechanism = (outline, context) => {
  const { facility: asked, code, to } = context.terms;
  if (!asked) return outline;
  const [rule] = context.rules('facility');
  if (!rule) throw new RatebookError('unknown-rate', `No facility charge is on record for class ${code} on ${to}.`);
  const factors = (asked.bonus ? rule.with['bonus-factors'] : rule.with.factors) ?? [];
  const factor = factors[asked.year - 1];
  if (factor === undefined) {
    throw badField('facilityYear', `The recovery factors cover ${factors.length} years, not year ${asked.year}.`);
  }
  context.assume(
    'The facility charge is taken as cost × factor / 12, and is not prorated. Maintenance at cost is not included.',
  );

  const line = context.use(rule);
  const { administration } = rule.with;
  const lines: BillLine[] = [
    {
      ...line,
      charge: 'facility',
      per: 'dollar',
      ...priced(asked.cost, 12, new Exact(factor).div(100).toFixed()),
      working: `cost ${asked.cost} / 12, at the factor of year ${asked.year}`,
    },
  ];
  if (administration !== undefined) {
    lines.push({
      ...line,
      charge: 'facility-administration',
      per: 'each',
      ...priced('1', 12, administration),
      working: '1/12 year',
    });
  }
  return addingLines(outline, 'facility', () => lines);
};
