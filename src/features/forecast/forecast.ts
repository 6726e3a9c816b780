import { addFigures } from '../../../events/values/figure';
import { answerHeading } from '../../../projections/answer';
import { bookMeasures } from '../../../projections/catalog/measures';
import type { Tariff } from '../../../projections/tariff';
import { GivenFile } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { lastPostedYear } from '../changes';
import { shippedForecast } from '../filings';
import { type DeterminantsRow, readDeterminants, rowsIn } from '../rate-case';
import { type Forecast, forecastReport, type ForecastRow } from './report';

function classRows(tariff: Tariff, code: string, shipped: readonly DeterminantsRow[]): ForecastRow[] {
  const own = shipped
    .filter((row) => row.class === code)
    .map(({ block, therms, customers = null, average_therms = null }) => ({
      class: code,
      block,
      therms,
      customers,
      average_therms,
    }));
  const year = lastPostedYear(tariff, code);
  const posted = year[0]?.figures.map((_, at) => ({
    class: code,
    block: at + 1,
    therms: addFigures(year.flatMap(({ figures }) => figures[at] ?? [])),
    customers: own[at]?.customers ?? null,
    average_therms: null,
  }));
  return posted ?? own;
}

export default operation({
  summary: 'Billing determinants to start from: the last year that is posted, or else the shipped forecast',
  input: Question,
  examples: ['forecast --format csv'],
  routes: ['GET forecast'],
  report: forecastReport,
  download: 'instead',
  isEdited: true,
  async run(question, { books }): Promise<Forecast> {
    const tariff = await books.tariff(question);
    const file = shippedForecast(tariff.book.id);
    const shipped = file
      ? rowsIn(await readDeterminants(new GivenFile(Buffer.from(file.text), file.name)), bookMeasures(tariff).unit)
      : [];
    const codes = tariff.classCodes();
    const rows = codes.flatMap((code) => classRows(tariff, code, shipped));
    return {
      ...answerHeading(tariff),
      posted: codes.flatMap((code) =>
        lastPostedYear(tariff, code)
          .slice(-1)
          .map(({ month }) => ({ class: code, through: month })),
      ),
      shipped: file && rows.some(({ customers }) => customers !== null) ? file.name : null,
      absent: codes.filter((code) => !rows.some((row) => row.class === code)),
      rows,
    };
  },
});
