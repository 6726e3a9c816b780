import { addFigures, type Figure } from '../../../events/values/figure';
import { answerHeading } from '../../../projections/answer';
import { bookMeasures } from '../../../projections/catalog/measures';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { GivenFile } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { lastPostedYear } from '../changes';
import { shippedForecast } from '../filings';
import { type DeterminantsRow, readDeterminants, rowsIn } from '../rate-case';
import { type Forecast, forecastReport, type ForecastRow } from './report';

/** The posted year's volumes, or else the shipped ones. Postings count no customers, so those are always the shipped. */
function classRows(
  code: string,
  year: readonly { figures: readonly Figure[] }[],
  shipped: DeterminantsRow[],
): ForecastRow[] {
  const posted = year[0]?.figures.map((_, at) => {
    const therms = addFigures(year.flatMap(({ figures }) => figures[at] ?? []));
    return { block: at + 1, therms, customers: shipped[at]?.customers, average_therms: null };
  });
  return (posted ?? shipped).map(({ block, therms, customers = null, average_therms = null }) => {
    return { class: code, block, therms, customers, average_therms };
  });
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
    const table = file && (await readDeterminants(new GivenFile(Buffer.from(file.text), file.name)));
    const shipped = groupBy(table ? rowsIn(table, bookMeasures(tariff).unit) : [], (row) => row.class);
    const codes = tariff.classCodes();
    const years = codes.map((code) => [code, lastPostedYear(tariff, code)] as const);
    const rows = years.flatMap(([code, year]) => classRows(code, year, shipped.get(code) ?? []));
    return {
      ...answerHeading(tariff),
      posted: years.flatMap(([code, year]) => year.slice(-1).map(({ month }) => ({ class: code, through: month }))),
      shipped: file && rows.some(({ customers }) => customers !== null) ? file.name : null,
      absent: codes.filter((code) => !rows.some((row) => row.class === code)),
      rows,
    };
  },
});
