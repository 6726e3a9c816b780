import { ClassesField } from '../../../events/values/forms/shared-fields';
import { answerHeading } from '../../../projections/answer';
import { findClasses } from '../../../projections/catalog/classes';
import { termsOn } from '../../../projections/timeline/terms';
import { operation } from '../../platform/operations/operation';
import { DayQuestion } from '../../platform/operations/question';
import { type Terms, termsReport } from './terms-report';

export class TermsQuestion extends DayQuestion {
  @ClassesField readonly classes?: readonly string[];
}

export default operation({
  summary: "The rules in force, and the tariff's other dated facts",
  input: TermsQuestion,
  args: ['classes'],
  examples: ['terms 2 --on 2020-12-01'],
  report: termsReport,
  detail: "Show each rule's parameters, as is done when a class is named.",
  routes: ['GET terms'],
  isPublic: true,
  async run(question, { books, clock }): Promise<Terms> {
    const { classes: typed = [], on = clock.today(), strict } = question;
    const tariff = await books.tariff(question, typed[0]);
    const codes = typed.length > 0 ? findClasses(tariff, typed) : tariff.classCodes();
    return {
      ...answerHeading(tariff),
      on,
      knownOn: tariff.view.knownOn ?? null,
      ...termsOn(tariff, on, codes, strict),
    };
  },
});
