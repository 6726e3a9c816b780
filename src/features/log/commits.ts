import { knownOnOf } from '../../../events/log/event-table';
import { FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { type Answer, answerOf } from '../../../projections/answer';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { commitsReport } from './report';
import { type Append, describeAppend } from './steps';

export interface Commits extends Answer {
  /** In the order of the log. */
  readonly commits: readonly Append[];
}

export default operation({
  summary: 'A line for each filing, correction, decision, document and posting, in the order of recording',
  input: Question,
  examples: ['commits'],
  report: commitsReport,
  routes: ['GET commits'],
  paged: 'commits',
  async run(question, { books }): Promise<Commits> {
    const tariff = await books.tariff(question);
    const { book } = tariff;
    const { position, knownOn = LAST_DAY } = tariff.view;
    const known = book
      .upTo(position)
      .commits()
      .filter(({ first }) => (knownOnOf(first) ?? FIRST_DAY) <= knownOn);
    return { ...answerOf(tariff), commits: known.map((commit) => describeAppend(book, commit)) };
  },
});
