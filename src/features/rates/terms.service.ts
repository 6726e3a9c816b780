import { Injectable } from '@nestjs/common';
import type { Day } from '../../../events/values/calendar';
import { findClasses } from '../../../projections/catalog/classes';
import type { Assurance } from '../../../projections/timeline/evidence';
import { type RuleInForce, type Term, termsOn } from '../../../projections/timeline/terms';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { dayField, listField, optional } from '../../platform/operations/fields';
import { type Answer, answerOf, type Question } from '../../platform/operations/question';

export interface TermsQuestion extends Question {
  /** By default, all of them. What holds for the whole book is always listed. */
  readonly classes?: readonly string[];
  /** By default, today. */
  readonly on?: Day;
}

export interface Terms extends Answer, Assurance {
  readonly on: Day;
  readonly knownOn: Day | null;
  readonly rules: readonly RuleInForce[];
  readonly terms: readonly Term[];
}

@Injectable()
export class TermsService {
  constructor(
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  async terms(question: TermsQuestion = {}): Promise<Terms> {
    const on = optional(dayField, 'on', question.on) ?? this.clock.today();
    const typed = listField('class', question.classes);
    const tariff = await this.books.tariff(question, typed[0]);
    const codes = typed.length > 0 ? findClasses(tariff, typed) : tariff.classCodes();
    return {
      ...answerOf(tariff),
      on,
      knownOn: tariff.view.knownOn ?? null,
      ...termsOn(tariff, on, codes, question.strict),
    };
  }
}
