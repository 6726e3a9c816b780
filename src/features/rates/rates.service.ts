import { Injectable } from '@nestjs/common';
import { type Day, FIRST_DAY } from '../../../events/values/calendar';
import type { Options } from '../../../events/filings/change';
import { findClass, findClasses } from '../../../projections/catalog/classes';
import { type Assurance, type Certainty, weakest } from '../../../projections/timeline/evidence';
import { history, type HistoryEntry } from '../../../projections/timeline/history';
import { type ClassRates, rateTable } from '../../../projections/timeline/rate-table';
import type { Diff, DiffQuestion } from './diff';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { checkOrder, dayField, listField, optional, optionsField, textField } from '../../platform/operations/fields';
import { type Answer, answerOf, type Question } from '../../platform/operations/question';

export interface RatesQuestion extends Question {
  /** By default, every class that has rates on the day. */
  readonly classes?: readonly string[];
  /** By default, today. */
  readonly on?: Day;
  readonly options?: Options;
}

export interface Rates extends Answer {
  readonly on: Day;
  readonly knownOn: Day | null;
  /** The weakest of the classes'. */
  readonly certainty: Certainty;
  readonly classes: readonly ClassRates[];
}

export interface HistoryQuestion extends Question {
  readonly class: string;
  readonly from?: Day;
  /** By default, the last date that a filing names. */
  readonly to?: Day;
  readonly options?: Options;
}

export interface History extends Answer, Assurance {
  readonly class: string;
  readonly from: Day | null;
  readonly to: Day;
  readonly changes: readonly HistoryEntry[];
}

export type { Diff, DiffQuestion };

@Injectable()
export class RatesService {
  constructor(
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  async rates(question: RatesQuestion = {}): Promise<Rates> {
    const on = optional(dayField, 'on', question.on) ?? this.clock.today();
    const typed = listField('class', question.classes);
    const options = optionsField(question.options);
    const tariff = await this.books.tariff(question, typed[0]);
    const codes = findClasses(tariff, typed);
    const classes = rateTable(tariff, { codes, day: on, options, strict: question.strict });
    const certainty = weakest(classes.map((each) => each.certainty));
    return { ...answerOf(tariff), on, knownOn: tariff.view.knownOn ?? null, certainty, classes };
  }

  async history(question: HistoryQuestion): Promise<History> {
    const from = optional(dayField, 'from', question.from);
    const asked = optional(dayField, 'to', question.to);
    if (from !== undefined && asked !== undefined) checkOrder(from, asked);
    const tariff = await this.books.tariff(question, textField('class', question.class));
    const code = findClass(tariff, question.class);
    const start = from ?? FIRST_DAY;
    const last = tariff.lastNamedDay() ?? start;
    const to = asked ?? (last > start ? last : start);
    const span = { code, from: start, to, options: optionsField(question.options), strict: question.strict };
    return { ...answerOf(tariff), class: code, from: from ?? null, to, ...history(tariff, span) };
  }

  async diff(question: DiffQuestion): Promise<Diff> {
    const tariff = await this.books.tariff(question, textField('class', question.class));
    return (await import('./diff')).explainDiff(tariff, question);
  }
}
