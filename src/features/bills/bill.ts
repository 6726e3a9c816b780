import { merged } from '../../../events/values/forms/shape';
import { needsFactor, UNITS } from '../../../events/values/units';
import { bookMeasures } from '../../../projections/catalog/measures';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import type { Bill } from '../../pricing/bill';
import { BillInputs } from '../../pricing/inputs';
import { Metered, unitsGiven } from '../../pricing/metered';
import { Pricer } from '../../pricing/pricer';
import { BillPeriod, billTerms, billUsage } from '../../pricing/request';
import { billReport } from './bill-report';
import { WeatherFiles, withTemperatures } from './weather-files';

export class BillRequest extends merged(BillPeriod, Metered, BillInputs, WeatherFiles, Question) {}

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
    const terms = billTerms(tariff, request);
    const { unit } = bookMeasures(tariff);
    const usage = billUsage(request, unit);
    const bill = Pricer.of(tariff).bill(terms, usage);
    if (request.thermFactor === undefined || unitsGiven(request).some((it) => needsFactor(it, unit))) return bill;
    const message = `The rates are per ${UNITS[unit].one}, so this usage needs no therm factor, and none was applied.`;
    return { ...bill, warnings: [...bill.warnings, { code: 'factor-ignored', message }] };
  },
});
