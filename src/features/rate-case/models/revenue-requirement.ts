import { RatebookError } from '../../../../events/values/error';
import { Exact, type Figure, exactSum, toFigure } from '../../../../events/values/figure';
import { listOf } from '../../../../events/values/forms/collections';
import { fault } from '../../../../events/values/forms/form';
import { count, figure, positive, text } from '../../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../../events/values/forms/shape';
import { operation } from '../../../platform/operations/operation';
import { grossUp } from '../spread';
import { combinedTax, fraction, ModelRequest, percent, readInputs, Titled } from './inputs';
import { revenueSensitive } from '../revenue-sensitive';
import { requirementReport, type RevenueRequirement } from './report';

class Adjustment {
  @Required(text, 'What changes after the increase is settled.') name!: string;
  @Optional(figure, 'The change in revenue.') revenue?: Figure;
  @Optional(figure, 'A cost that is passed through, and so grossed up.') expense?: Figure;
  @Optional(figure, 'The change in net operating revenue.', '0') 'net-revenue'!: Figure;
  @Optional(figure, 'The change in rate base.', '0') 'rate-base'!: Figure;
}

const adjustment = shape(Adjustment, (it) =>
  'revenue' in it === 'expense' in it ? [fault('Needs `revenue` or `expense`, and not both.')] : [],
);

export class RequirementInputs extends Titled {
  @Required(positive, "The test year's average rate base.") 'rate-base'!: Figure;
  @Required(percent, 'The rate of return that is allowed.') return!: Figure;
  @Required(figure, 'Net operating revenue at present rates.') 'net-revenue'!: Figure;
  @Required(percent, 'The state income tax rate.') 'state-tax'!: Figure;
  @Required(percent, 'The federal income tax rate.') 'federal-tax'!: Figure;
  @Required(revenueSensitive, 'Costs that are a share of revenue.') 'revenue-sensitive'!: Figure;
  @Optional(count(0, 6), 'Each line is rounded to this before the next uses it.', 2) decimals!: number;
  @Optional(listOf(adjustment, { most: 100 }), 'Changes after the increase.', []) adjustments!: readonly Adjustment[];
}

const requirementForm = shape(RequirementInputs);

export function revenueRequirement(inputs: RequirementInputs): RevenueRequirement {
  const line = (value: Exact | Figure): Figure => toFigure(new Exact(value), inputs.decimals);
  const percentReturn = (net: Figure, base: Figure): Figure => toFigure(new Exact(net).times(100).div(base), 3);
  const { 'rate-base': rateBase, 'net-revenue': present, 'revenue-sensitive': sensitive } = inputs;
  const tax = combinedTax(inputs);
  const kept = tax.neg().plus(1).times(fraction(sensitive).neg().plus(1));

  const required = line(fraction(inputs.return).times(rateBase));
  const deficiency = line(new Exact(required).minus(present));
  const increase = line(new Exact(deficiency).div(kept));
  const costs = line(fraction(sensitive).times(increase));
  const adjustments = inputs.adjustments.map(({ name, revenue, expense = '0' }) => ({
    name,
    revenue: line(revenue ?? grossUp(expense, sensitive)),
  }));
  const finalRateBase = line(exactSum([rateBase, ...inputs.adjustments.map((it) => it['rate-base'])]));
  if (new Exact(finalRateBase).lte(0)) throw new RatebookError('bad-input', 'The adjustments leave no rate base.');
  const finalNetRevenue = line(exactSum([required, ...inputs.adjustments.map((it) => it['net-revenue'])]));
  return {
    title: inputs.title ?? null,
    rateBase: line(rateBase),
    presentNetRevenue: line(present),
    presentReturn: percentReturn(present, rateBase),
    requiredNetRevenue: required,
    deficiency,
    taxRate: toFigure(tax.times(100), 3),
    grossUp: toFigure(new Exact(1).div(kept), 5),
    incomeTax: line(new Exact(increase).minus(costs).minus(deficiency)),
    revenueSensitiveCosts: costs,
    increase,
    adjustments,
    totalIncrease: line(exactSum([increase, ...adjustments.map(({ revenue }) => revenue)])),
    finalRateBase,
    finalNetRevenue,
    rateOfReturn: percentReturn(finalNetRevenue, finalRateBase),
  };
}

export default operation({
  summary: 'The revenue increase that earns the allowed return',
  input: ModelRequest,
  routes: ['POST revenue-requirement'],
  args: ['file'],
  examples: ['revenue-requirement inputs.yaml'],
  report: requirementReport,
  download: 'also',
  body: 'file',
  run: async ({ file }) => revenueRequirement((await readInputs(file, requirementForm)) as RequirementInputs),
});
