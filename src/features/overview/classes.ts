import type { Options } from '../../../events/filings/change';
import { type Day, FIRST_DAY } from '../../../events/values/calendar';
import { ClassesField, OptionsField } from '../../../events/values/forms/shared-fields';
import { type Answer, answerOf } from '../../../projections/answer';
import {
  chooseOptions,
  classOn,
  findClasses,
  optionsThatApply,
  type RateClass,
} from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { checkOptionsUsed } from '../../../projections/timeline/rate-table';
import { everyTurningDay } from '../../../projections/timeline/scenarios';
import { operation } from '../../platform/operations/operation';
import { DayQuestion } from '../../platform/operations/question';
import { type BillNeeds, billNeeds } from './bill-needs';
import { type Coverage, periodsOf } from './periods';

export class ClassesQuestion extends DayQuestion {
  @ClassesField readonly classes?: readonly string[];
  @OptionsField readonly options?: Options;
}

export interface CoveredSpan {
  readonly from: Day;
  /** Null for the last span. */
  readonly to: Day | null;
  readonly certainty: Coverage;
}

export interface ClassOverview {
  readonly class: string;
  readonly name: string;
  readonly options: RateClass['options'];
  /** With the default options, from the first day with rates. */
  readonly coverage: readonly CoveredSpan[];
  /** `on` if its rates are filed; else when the last filed rates before it began; else the first day that has some. */
  readonly nearestFiled: Day | null;
  readonly bill: BillNeeds | null;
}

export interface Classes extends Answer {
  readonly on: Day;
  readonly classes: readonly ClassOverview[];
}

/** A span for each period. */
function spansOf(tariff: Tariff, code: string): readonly CoveredSpan[] {
  return tariff.remember(`spans ${code}`, () => {
    const end = everyTurningDay(tariff, code).at(-1) ?? FIRST_DAY;
    return periodsOf(tariff, { code, from: FIRST_DAY, to: end }).map(({ from, to, certainty }) => ({
      from,
      to: to === end ? null : to,
      certainty,
    }));
  });
}

function joined(spans: readonly CoveredSpan[]): CoveredSpan[] {
  const starts = spans.filter(({ certainty }, at) => certainty !== spans[at - 1]?.certainty);
  const ends = spans.filter(({ certainty }, at) => certainty !== spans[at + 1]?.certainty);
  return starts.map((span, at) => ({ ...span, to: ends[at]?.to ?? null }));
}

function nearestFiled(spans: readonly CoveredSpan[], day: Day): Day | null {
  const filed = spans.filter(({ certainty }) => certainty === 'filed');
  const last = filed.findLast(({ from }) => from <= day);
  if (!last) return filed[0]?.from ?? null;
  return last.to === null || day <= last.to ? day : last.from;
}

function classesOf(tariff: Tariff, question: ClassesQuestion, today: Day): Classes {
  const { on = today, options: given = {}, classes: typed = [] } = question;
  const codes = typed.length > 0 ? findClasses(tariff, typed) : tariff.classCodes();
  const classes = codes.map((code) => classOn(tariff, code, on));
  checkOptionsUsed(classes, given);
  const describe = (rateClass: RateClass): ClassOverview => {
    const { code, name, options } = rateClass;
    const spans = spansOf(tariff, code);
    const bill = billNeeds(tariff, code, on, chooseOptions(rateClass, optionsThatApply(rateClass, given)));
    return { class: code, name, options, coverage: joined(spans), nearestFiled: nearestFiled(spans, on), bill };
  };
  return { ...answerOf(tariff), on, classes: classes.map(describe) };
}

export default operation({
  summary: 'Each class, with its options, the days on record and what its bill needs',
  input: ClassesQuestion,
  routes: ['GET classes'],
  run: async (question, { books, clock }) =>
    classesOf(await books.tariff(question, question.classes?.[0]), question, clock.today()),
});
