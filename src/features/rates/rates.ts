import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { ClassesField, OptionsField } from '../../../events/values/forms/shared-fields';
import { answerHeading } from '../../../projections/answer';
import { findClasses } from '../../../projections/catalog/classes';
import { weakest } from '../../../projections/timeline/evidence';
import { rateTable } from '../../../projections/timeline/rate-table';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { ratesReport, type Rates } from './rates-report';

export class RatesQuestion extends Question {
  @ClassesField readonly classes?: readonly string[];
  @Optional(isoDay, 'The day on which gas is used. By default, today.') readonly on?: Day;
  @OptionsField readonly options?: Options;
}

export default operation({
  summary: 'The rate table on a day, with each component and its sheet',
  input: RatesQuestion,
  args: ['classes'],
  examples: ['rates 2 --on 2020-11-01', 'rates --on 2020-11-01 --out rates.xlsx'],
  routes: ['GET rates'],
  isPublic: true,
  async run(question, { books, clock }): Promise<Rates> {
    const { classes: typed = [], on = clock.today(), options = {}, strict } = question;
    const tariff = await books.tariff(question, typed[0]);
    const classes = rateTable(tariff, { codes: findClasses(tariff, typed), day: on, options, strict });
    const certainty = weakest(classes.map((each) => each.certainty));
    const { book, position, currency, unit } = answerHeading(tariff);
    return { book, position, currency, unit, on, knownOn: tariff.view.knownOn ?? null, certainty, classes };
  },
  report: (rates) => ratesReport(rates),
  download: 'instead',
  async downloadReport(rates, question, { books }) {
    const tariff = await books.tariff({
      ...question,
      book: rates.book,
      at: rates.position,
      atFiling: undefined,
      recordedOn: undefined,
    });
    return (await import('./rates-download')).ratesDownload(tariff, rates, question.options);
  },
});
