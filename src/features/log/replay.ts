import { badField } from '../../../events/values/error';
import { flag } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import { ClassesField } from '../../../events/values/forms/shared-fields';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { findClasses } from '../../../projections/catalog/classes';
import { digestOfBook } from '../../../projections/projection';
import { Tariff } from '../../../projections/tariff';
import { chooseSelector } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';
import { letOthersRun } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { type Replay, replayReport } from './report';
import { type Step, stepDescriber } from './steps';

export class ReplayQuestion extends BookQuestion {
  @Optional(flag, 'Also show each append, and how it moved the rates.') readonly steps?: boolean;
  @ClassesField readonly classes?: readonly string[];
}

async function replaySteps(book: Book, codes: readonly string[]): Promise<Step[]> {
  const describe = stepDescriber(codes);
  const steps: Step[] = [];
  for (const commit of book.commits()) {
    tellProgress('Replaying the steps', commit.head.position, book.head.position);
    steps.push(describe(book, commit));
    await letOthersRun();
  }
  return steps;
}

export default operation({
  summary: 'Rebuild the projections from the first event, and give their hash or each step',
  input: ReplayQuestion,
  args: ['classes'],
  examples: ['replay', 'replay --steps 2'],
  report: replayReport,
  routes: ['GET replay', 'POST replay'],
  readsStore: true,
  async run(question, { books, projections }): Promise<Replay> {
    const { steps = false, classes = [] } = question;
    if (classes.length > 0 && !steps)
      throw badField('steps', say`Classes narrow the steps, so add ${mention('steps')}.`);
    const book = await books.rebuilt({
      ...question,
      book: await books.choose(question.book, chooseSelector(question, classes[0])),
    });
    const { position } = book.head;
    const replay = { book: book.id, position, events: position, digest: digestOfBook(book, projections.all) };
    if (!steps) return replay;
    const codes = findClasses(new Tariff(book), classes);
    return { ...replay, ...(codes.length > 0 && { classes: codes }), steps: await replaySteps(book, codes) };
  },
});
