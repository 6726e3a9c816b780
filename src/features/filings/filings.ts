import { answerHeading } from '../../../projections/answer';
import { findDocket, milestonesIn } from '../../../projections/dockets/dockets';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { withProgress } from '../../platform/progress';
import { summarizeFiling } from './filing-summary';
import { filingsReport, type Filings } from './report';

export default operation({
  summary: 'Each filing, with its status and history',
  input: Question,
  examples: ['filings'],
  report: filingsReport,
  routes: ['GET filings'],
  paged: 'filings',
  async run(question, { books }): Promise<Filings> {
    const tariff = await books.tariff(question);
    const { book, view } = tariff;
    const dockets = milestonesIn(tariff).map(({ docket }) => findDocket(book, docket));
    const cases = dockets.filter((docket, at) => dockets.lastIndexOf(docket) === at);
    const filings = book.filings
      .standings(view)
      .map(withProgress('Reading the filings', (it) => summarizeFiling(book, it)));
    return { ...answerHeading(tariff), cases, filings };
  },
});
