import { quoted, RatebookError } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { Required } from '../../../events/values/forms/shape';
import { answerHeading } from '../../../projections/answer';
import { byFiling } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { summarizeFiling } from './filing-summary';
import { filingReport, type FilingAnswer } from './report';

export class FilingQuestion extends Question {
  @Required(named('id'), "The filing's id.") readonly filing!: string;
}

export default operation({
  summary: 'One filing, with its status and history',
  input: FilingQuestion,
  args: ['filing'],
  examples: ['filing 20-17'],
  report: filingReport,
  routes: ['GET filings/:filing'],
  async run(question, { books }): Promise<FilingAnswer> {
    const tariff = await books.tariff(question, byFiling(question.filing));
    const { book, view } = tariff;
    const standing = book.filings.standing(question.filing, view);
    if (standing) return { ...answerHeading(tariff), ...summarizeFiling(book, standing) };
    const isLater = book.standing(question.filing) !== undefined;
    const message = `${book.id} has no filing ${quoted(question.filing)}${isLater ? ' by that date or position' : ''}.`;
    throw new RatebookError('unknown-filing', message, { field: 'filing' });
  },
});
