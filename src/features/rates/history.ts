import type { Options } from '../../../events/filings/change';
import { type Day, LAST_DAY } from '../../../events/values/calendar';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { ClassField, OptionsField } from '../../../events/values/forms/shared-fields';
import { answerHeading } from '../../../projections/answer';
import { findClass } from '../../../projections/catalog/classes';
import { ratesBilledOtherwise } from '../../../projections/timeline/billed';
import { history, askedSpan } from '../../../projections/timeline/history';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { historyReport, type History } from './history-report';

export class HistoryQuestion extends Question {
  @ClassField readonly class!: string;
  @Optional(isoDay, 'The first day.') readonly from?: Day;
  @Optional(isoDay, 'The last day. By default, the last that a filing names.') readonly to?: Day;
  @OptionsField readonly options?: Options;
}

export default operation({
  summary: "Every change to a class's rates, with its causes",
  input: HistoryQuestion,
  args: ['class'],
  examples: ['history 2 --from 2020-01-01', 'history 2 --format csv'],
  report: historyReport,
  download: 'instead',
  routes: ['GET history'],
  isPublic: true,
  paged: 'changes',
  async run(question, { books }): Promise<History> {
    const { from = null, options = {}, strict } = question;
    const tariff = await books.tariff(question, question.class);
    const code = findClass(tariff, question.class);
    const span = { code, ...askedSpan(tariff, question), options, strict };
    return {
      ...answerHeading(tariff),
      class: code,
      from,
      to: span.to,
      ...history(tariff, span),
      billed: ratesBilledOtherwise(tariff, { ...span, to: question.to ?? LAST_DAY }),
    };
  },
});
