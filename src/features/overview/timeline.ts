import type { Options } from '../../../events/filings/change';
import { addDays, type Day, FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { checkOrder, ClassField, OptionsField } from '../../../events/values/forms/shared-fields';
import { answerHeading } from '../../../projections/answer';
import { chooseOptions, classOn, findClass } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { noRates } from '../../../projections/timeline/coverage';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { ratePeriodsIn } from './periods';
import { timelineReport, type Timeline } from './timeline-report';

const MAX_TURNING_DAYS = 1200;
const DAYS_AHEAD = 3653;

export class TimelineQuestion extends Question {
  @ClassField readonly class!: string;
  @Optional(isoDay, 'The first day. By default, the first with rates.') readonly from?: Day;
  @Optional(isoDay, 'The last day. By default today, or a year past the last date that a filing names.')
  readonly to?: Day;
  @OptionsField readonly options?: Options;
}

function defaultLastDay(tariff: Tariff, today: Day, from: Day): Day {
  const named = addDays(tariff.lastNamedDay() ?? today, 365);
  const [ahead = named] = [named, addDays(today, DAYS_AHEAD), LAST_DAY].sort();
  return [ahead, today, from].sort().at(-1) ?? ahead;
}

function buildTimeline(tariff: Tariff, question: TimelineQuestion, today: Day): Timeline {
  const code = findClass(tariff, question.class);
  const { from, options: given = {} } = question;
  const start = from ?? FIRST_DAY;
  const to = question.to ?? defaultLastDay(tariff, today, start);
  checkOrder(start, to);
  const turns = tariff.turningDays(code, start, to).length;
  if (turns > MAX_TURNING_DAYS) {
    throw badField(
      'to',
      `The rates may turn on ${turns} of these days, and the limit is ${MAX_TURNING_DAYS}. Ask for fewer years.`,
    );
  }
  const rateClass = classOn(tariff, code, to);
  const options = chooseOptions(rateClass, given);
  const periods = ratePeriodsIn(tariff, { code, from: start, to, options: given, strict: question.strict });
  const [first] = periods;
  if (!first) throw noRates(tariff, [code], from ?? to);
  if (from !== undefined && from < first.from) {
    periods.unshift({ from, to: addDays(first.from, -1), certainty: 'missing', warnings: [], charges: [] });
  }
  return {
    ...answerHeading(tariff),
    class: code,
    name: rateClass.name,
    options,
    from: from ?? first.from,
    to,
    periods,
  };
}

export default operation({
  summary: "A class's rates through time, with their components and certainty",
  input: TimelineQuestion,
  args: ['class'],
  examples: ['timeline 2 --from 2020-01-01 --to 2021-12-31'],
  report: timelineReport,
  routes: ['GET timeline'],
  isPublic: true,
  run: async (question, { books, clock }) =>
    buildTimeline(await books.tariff(question, question.class), question, clock.today()),
});
