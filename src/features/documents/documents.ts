import { named } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import { answerHeading } from '../../../projections/answer';
import { Attachments } from '../../../projections/documents/attachments';
import { byFiling } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { findFiling } from './attaching';
import { lookUpFigures } from './lookup';
import { documentsReport, type Documents } from './report';

export class DocumentsQuestion extends Question {
  @Optional(named('filing'), "Only this filing's.") readonly filing?: string;
}

export default operation({
  summary: 'The attached documents, and the page that each change cites',
  input: DocumentsQuestion,
  args: ['filing'],
  examples: ['documents', 'documents 20-17'],
  report: documentsReport,
  routes: ['GET documents'],
  paged: 'documents',
  async run({ filing, ...question }, { books }): Promise<Documents> {
    const tariff = await books.tariff(question, filing === undefined ? undefined : byFiling(filing));
    const { book, view } = tariff;
    if (filing !== undefined) findFiling(book, filing);
    const documents = book.filings.standings(view).flatMap(({ version }) => {
      const own = version.opening.filing;
      const attached = own === (filing ?? own) ? book.folds.of(Attachments).of(own, view.position) : [];
      return attached.map(({ attachment, head: { position }, recordedAt, first: { by = null } }) => {
        return { ...lookUpFigures(tariff, version, attachment), position, recordedAt, by };
      });
    });
    return { ...answerHeading(tariff), documents };
  },
});
