import { type Answer, answerOf } from '../../../projections/answer';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { type FilingSummary, summaryOfFiling } from './filing-summary';

export interface Filings extends Answer {
  readonly filings: readonly FilingSummary[];
}

export default operation({
  summary: 'Each filing, with its status and history',
  input: Question,
  routes: ['GET filings'],
  paged: 'filings',
  async run(question, { books }): Promise<Filings> {
    const tariff = await books.tariff(question);
    return { ...answerOf(tariff), filings: tariff.book.filings.standings(tariff.view).map(summaryOfFiling) };
  },
});
