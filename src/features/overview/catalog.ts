import { answerHeading } from '../../../projections/answer';
import { classOn } from '../../../projections/catalog/classes';
import { compareNames } from '../../../projections/ordering/natural-order';
import type { Tariff } from '../../../projections/tariff';
import { operation } from '../../platform/operations/operation';
import { DayQuestion } from '../../platform/operations/question';
import { type BookCatalog, catalogReport } from './overview-report';

function componentIds(tariff: Tariff): string[] {
  const { catalog, timeline } = tariff.book;
  const named = [...catalog.components].filter(([, entries]) => tariff.definitions(entries).length > 0);
  const set = timeline.everyComponent().filter(([, series]) => series.all(tariff.counts).length > 0);
  return [...new Set([...named, ...set].map(([id]) => id))].sort(compareNames);
}

export default operation({
  summary: 'What the book calls its classes and components',
  input: DayQuestion,
  examples: ['catalog'],
  report: catalogReport,
  routes: ['GET catalog'],
  isPublic: true,
  async run(question, { books, clock }): Promise<BookCatalog> {
    const { on = clock.today() } = question;
    const tariff = await books.tariff(question);
    const classes = tariff.classCodes().map((each) => {
      const { code, name, options } = classOn(tariff, each, on);
      return { class: code, name, options };
    });
    const components = componentIds(tariff).map((component) => ({ component, ...tariff.component(component) }));
    return { ...answerHeading(tariff), on, classes, components };
  },
});
