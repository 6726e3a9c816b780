import { knownFrom } from '../../../events/log/event-table';
import { FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { answerHeading } from '../../../projections/answer';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { commitsReport, type Commits } from './report';
import { describeAppend } from './steps';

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
      .filter(({ first }) => (knownFrom(first) ?? FIRST_DAY) <= knownOn);
    return { ...answerHeading(tariff), commits: known.map((commit) => describeAppend(book, commit)) };
  },
});
