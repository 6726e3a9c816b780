import type { Options } from '../../../events/filings/change';
import { type Day, FIRST_DAY } from '../../../events/values/calendar';
import { ClassesField, OptionsField } from '../../../events/values/forms/shared-fields';
import { answerHeading } from '../../../projections/answer';
import { classOn, findClasses, optionsOn } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { hasRates } from '../../../projections/timeline/charges';
import { chargesCertainty } from '../../../projections/timeline/evidence';
import { stretches } from '../../../projections/timeline/history';
import { checkOptionsUsed } from '../../../projections/timeline/rate-table';
import { everyTurningDay } from '../../../projections/timeline/scenarios';
import { operation } from '../../platform/operations/operation';
import { DayQuestion } from '../../platform/operations/question';
import { withProgress } from '../../platform/progress';
import { billNeeds } from './bill-needs';
import { type Classes, classesReport, type ClassOverview, type CoveredSpan } from './overview-report';
import { startOfLastPeriod } from './periods';

export class ClassesQuestion extends DayQuestion {
  @ClassesField readonly classes?: readonly string[];
  @OptionsField readonly options?: Options;
}

function coveredSpans(tariff: Tariff, code: string): readonly CoveredSpan[] {
  const end = everyTurningDay(tariff, code).at(-1) ?? FIRST_DAY;
  const spans: CoveredSpan[] = [];
  for (const stretch of stretches(tariff, { code, from: FIRST_DAY, to: end })) {
    const certainty = hasRates(stretch.charges) ? chargesCertainty(tariff, stretch.charges, stretch.to) : 'missing';
    if (certainty === 'missing' && spans.length === 0) continue;
    const { from } = certainty === spans.at(-1)?.certainty ? (spans.pop() as CoveredSpan) : stretch;
    spans.push({ from, to: stretch.to === end ? null : stretch.to, certainty });
  }
  return spans;
}

function nearestFiled(tariff: Tariff, code: string, coverage: readonly CoveredSpan[], day: Day): Day | null {
  const filed = coverage.filter(({ certainty }) => certainty === 'filed');
  const last = filed.findLast(({ from }) => from <= day);
  if (!last) return filed[0]?.from ?? null;
  const { from, to } = last;
  return to === null || day <= to ? day : startOfLastPeriod(tariff, { code, from, to });
}

function describeClasses(tariff: Tariff, question: ClassesQuestion, today: Day): Classes {
  const { on = today, options: given = {}, classes: typed = [] } = question;
  const codes = typed.length > 0 ? findClasses(tariff, typed) : tariff.classCodes();
  const asked = codes.map((code) => classOn(tariff, code, on));
  checkOptionsUsed(asked, given);
  const classes = asked.map(
    withProgress('Reading the classes', ({ code, name, options }): ClassOverview => {
      const bill = billNeeds(tariff, code, on, optionsOn(tariff, code, on, given));
      const coverage = tariff.remember(tariff.book.timeline.classes.get(code) ?? 'no spans', () =>
        coveredSpans(tariff, code),
      );
      return { class: code, name, options, coverage, nearestFiled: nearestFiled(tariff, code, coverage, on), bill };
    }),
  );
  return { ...answerHeading(tariff), on, classes };
}

export default operation({
  summary: 'Each class, with its options, the days on record and what its bill needs',
  input: ClassesQuestion,
  args: ['classes'],
  examples: ['classes --on 2020-11-01'],
  report: classesReport,
  routes: ['GET classes'],
  isPublic: true,
  run: async (question, { books, clock }) =>
    describeClasses(await books.tariff(question, question.classes?.[0]), question, clock.today()),
});
