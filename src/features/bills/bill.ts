import { LRUCache } from 'lru-cache';
import { merged } from '../../../events/values/forms/shape';
import { needsFactor, UNITS } from '../../../events/values/units';
import { measuresOf } from '../../../projections/catalog/measures';
import { Tariff } from '../../../projections/tariff';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { type Bill, billOfPlan } from '../../pricing/bill';
import { planBill } from '../../pricing/engine';
import { BillInputs } from '../../pricing/inputs';
import { Metered, unitsGiven } from '../../pricing/metered';
import type { BillPlan, BillTerms } from '../../pricing/plan';
import { BillPeriod, termsOf, usageOf } from '../../pricing/request';
import { billReport } from './bill-report';
import { WeatherFiles, withTemperatures } from './weather-files';

export class BillRequest extends merged(BillPeriod, Metered, BillInputs, WeatherFiles, Question) {}

const PLANS_KEPT = 2000;

/** A billing system asks for many bills of one class and read cycle. The plans are dropped with their view. */
const plansOfView = new WeakMap<Tariff, LRUCache<string, BillPlan>>();

function planOf(tariff: Tariff, terms: BillTerms): BillPlan {
  const plans = plansOfView.get(tariff) ?? new LRUCache<string, BillPlan>({ max: PLANS_KEPT });
  const key = JSON.stringify(terms);
  const plan = plans.get(key) ?? planBill(tariff, terms);
  plansOfView.set(tariff, plans.set(key, plan));
  return plan;
}

export default operation({
  summary: "One bill, with each line's working",
  input: BillRequest,
  args: ['class'],
  examples: ['bill 2 --from 2020-10-15 --to 2020-11-14 --therms 60'],
  report: billReport,
  download: 'also',
  routes: ['POST bills'],
  isPublic: true,
  async run(given, { books }): Promise<Bill> {
    const request = await withTemperatures(given);
    const tariff = await books.tariff(request, request.class);
    const terms = termsOf(tariff, request);
    const { unit } = measuresOf(tariff);
    const usage = usageOf(request, unit);
    const bill = billOfPlan(tariff, planOf(tariff, terms), usage);
    if (request.thermFactor === undefined || unitsGiven(request).some((it) => needsFactor(it, unit))) return bill;
    const message = `The rates are per ${UNITS[unit].one}, so this usage needs no therm factor, and none was applied.`;
    return { ...bill, warnings: [...bill.warnings, { code: 'factor-ignored', message }] };
  },
});
