import { Exact, exactSum, type Figure, toFigure, toMoney } from '../../../../events/values/figure';
import { setOf } from '../../../../events/values/forms/collections';
import { amount, count } from '../../../../events/values/forms/scalars';
import { Optional, Required } from '../../../../events/values/forms/shape';
import { operation } from '../../../platform/operations/operation';
import { atPercent, grossUp } from '../amounts';
import { growth, ModelRequest, percent, readInputs, share } from '../inputs';
import { type CostOfService, costReport, type Levelized, type YearCosts } from './report';
import { afterTax, combinedTaxRate, Taxed } from './taxes';

const years = count(1, 100);

export class CostInputs extends Taxed {
  @Required(amount, 'Dollars invested at the start.') investment!: Figure;
  @Required(years, 'Both the book life and the years levelized over.') 'payback-years'!: number;
  @Required(years, 'The life for straight-line tax depreciation.') 'tax-years'!: number;
  @Required(share, "Debt's share of capital; the rest is equity.") 'debt-share'!: Figure;
  @Required(percent, 'The cost of debt.') 'debt-cost'!: Figure;
  @Required(percent, 'The return on equity.') 'equity-cost'!: Figure;
  @Required(amount, 'Operation and maintenance in the first year.') operating!: Figure;
  @Optional(growth, 'Its growth a year.', '0') inflation!: Figure;
  @Optional(setOf(years), 'Other payback periods to compare.') 'other-paybacks'?: readonly number[];
}

function weightedCosts(inputs: CostInputs): { debt: Exact; equity: Exact } {
  const debtShare = atPercent(inputs['debt-share']);
  const equity = atPercent(inputs['equity-cost'], debtShare.neg().plus(1));
  return { debt: atPercent(inputs['debt-cost'], debtShare), equity };
}

/** The return is earned on each year's mean rate base, which is net of depreciation and deferred tax. */
function yearlyCosts(inputs: CostInputs, life: number): YearCosts<Exact>[] {
  const taxRate = combinedTaxRate(inputs);
  const costs = weightedCosts(inputs);
  const investment = new Exact(inputs.investment);
  const depreciation = investment.div(life);
  let opening = investment;
  return Array.from({ length: life }, (_, year) => {
    const forTax = year < inputs['tax-years'] ? investment.div(inputs['tax-years']) : new Exact(0);
    const closing = opening.minus(depreciation).minus(taxRate.times(forTax.minus(depreciation)));
    const rateBase = opening.plus(closing).div(2);
    opening = closing;
    const operating = atPercent(inputs.inflation).plus(1).pow(year).times(inputs.operating);
    const [debt, equity] = [rateBase.times(costs.debt), rateBase.times(costs.equity)];
    const tax = equity.times(taxRate).div(afterTax(inputs));
    const total = grossUp(exactSum([depreciation, operating, debt, equity, tax]), inputs['revenue-sensitive']);
    return { rateBase, depreciation, operating, debt, equity, tax, total };
  });
}

/** The level charge with the same present value as the yearly costs, each of which falls at its year's end. */
export function costOfService(inputs: CostInputs): CostOfService {
  const discount = exactSum(Object.values(weightedCosts(inputs)));
  const levelize = (paybackYears: number): Levelized => {
    const discounted = (value: Exact, year: number): Exact => value.div(discount.plus(1).pow(year + 1));
    const totals = yearlyCosts(inputs, paybackYears).map(({ total }) => total);
    const value = exactSum(totals.map(discounted));
    const yearly = value.div(exactSum(totals.map((_, year) => discounted(new Exact(1), year))));
    return { paybackYears, presentValue: toMoney(value), yearly: toMoney(yearly), monthly: toMoney(yearly.div(12)) };
  };
  const { 'payback-years': life, 'other-paybacks': others = [] } = inputs;
  return {
    title: inputs.title ?? null,
    discountRate: toFigure(discount.times(100), 3),
    ...levelize(life),
    paybacks: [...new Set([life, ...others])].sort((a, b) => a - b).map(levelize),
    years: yearlyCosts(inputs, life).map((costs, at) => ({
      year: at + 1,
      ...(Object.fromEntries(Object.entries(costs).map(([name, cost]) => [name, toMoney(cost)])) as YearCosts<Figure>),
    })),
  };
}

export default operation({
  summary: 'The level monthly charge that pays for an investment',
  input: ModelRequest,
  routes: ['POST cost-of-service'],
  args: ['file'],
  fileKeys: { heading: CostInputs },
  examples: ['cost-of-service inputs.yaml'],
  report: costReport,
  download: 'also',
  body: 'file',
  run: async ({ file }) => costOfService(await readInputs(file, CostInputs)),
});
