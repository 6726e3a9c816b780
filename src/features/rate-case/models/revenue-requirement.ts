import { Exact, exactSum, type Figure, toFigure } from '../../../../events/values/figure';
import { listOf } from '../../../../events/values/forms/collections';
import { count, figure, positive, text } from '../../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../../events/values/forms/shape';
import { operation } from '../../../platform/operations/operation';
import { atPercent, grossUp } from '../amounts';
import { badInput, ModelRequest, oneWay, percent, readInputs } from '../inputs';
import { requirementReport, type RevenueRequirement } from './report';
import { afterTax, combinedTaxRate, Taxed } from './taxes';

class Adjustment {
  @Required(text, 'What changes after the increase is settled.') name!: string;
  @Optional(figure, 'The change in revenue.') revenue?: Figure;
  @Optional(figure, 'A cost that is passed through, and so grossed up.') expense?: Figure;
  @Optional(figure, 'The change in net operating revenue.', '0') 'net-revenue'!: Figure;
  @Optional(figure, 'The change in rate base.', '0') 'rate-base'!: Figure;
}

const adjustment = shape(Adjustment, (it) => oneWay(it, 'revenue', 'expense'));

export class RequirementInputs extends Taxed {
  @Required(positive, "The test year's average rate base.") 'rate-base'!: Figure;
  @Required(percent, 'The rate of return that is allowed.') return!: Figure;
  @Required(figure, 'Net operating revenue at present rates.') 'net-revenue'!: Figure;
  @Optional(count(0, 6), 'Each line is rounded to this before the next uses it. By default, 2.', 2) decimals!: number;
  @Optional(listOf(adjustment, { most: 100 }), 'Changes after the increase.', []) adjustments!: readonly Adjustment[];
}

export function revenueRequirement(inputs: RequirementInputs): RevenueRequirement {
  const line = (value: Exact | Figure): Figure => toFigure(new Exact(value), inputs.decimals);
  const percentReturn = (net: Figure, base: Figure): Figure => toFigure(new Exact(net).times(100).div(base), 3);
  const { 'rate-base': rateBase, 'net-revenue': present, 'revenue-sensitive': sensitive } = inputs;
  const kept = afterTax(inputs).times(atPercent(sensitive).neg().plus(1));

  const required = line(atPercent(inputs.return, rateBase));
  const deficiency = line(new Exact(required).minus(present));
  const increase = line(new Exact(deficiency).div(kept));
  const costs = line(atPercent(sensitive, increase));
  const adjustments = inputs.adjustments.map(({ name, revenue, expense = '0' }) => ({
    name,
    revenue: line(revenue ?? grossUp(expense, sensitive)),
  }));
  const finalRateBase = line(exactSum([rateBase, ...inputs.adjustments.map((it) => it['rate-base'])]));
  if (new Exact(finalRateBase).lte(0)) throw badInput`The adjustments leave no rate base.`;
  const finalNetRevenue = line(exactSum([required, ...inputs.adjustments.map((it) => it['net-revenue'])]));
  return {
    title: inputs.title ?? null,
    rateBase: line(rateBase),
    presentNetRevenue: line(present),
    presentReturn: percentReturn(present, rateBase),
    requiredNetRevenue: required,
    deficiency,
    taxRate: toFigure(combinedTaxRate(inputs).times(100), 3),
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
  fileKeys: { heading: RequirementInputs },
  examples: ['revenue-requirement inputs.yaml'],
  report: requirementReport,
  download: 'also',
  body: 'file',
  run: async ({ file }) => revenueRequirement(await readInputs(file, RequirementInputs)),
});
