import { BooksService } from '../../../platform/ledger/books.service';
import { RatesService } from '../../../features/rates/rates.service';
import { TermsService } from '../../../features/rates/terms.service';
import type { OutFlags } from '../destination';
import {
  type AddCommands,
  addQuestion,
  OPTION_FLAG,
  optionsOf,
  type QuestionFlags,
  questionOf,
  respond,
  withLedger,
} from '../frame';
import { showHistory } from '../show/changes';
import { showRates } from '../show/rates';
import { showTerms } from '../show/terms';
import { addOutputFlags, respondWithTable, wantsTable } from '../table-output';

interface Flags extends QuestionFlags, OutFlags {
  readonly on?: string;
  readonly from?: string;
  readonly to?: string;
  readonly option?: string[];
}

export const ratesCommands: AddCommands = (program) => {
  const ratesCommand = addQuestion(
    program,
    'rates [class...]',
    'The rate table on a day, with each component and its sheet',
    'rates 2 --on 2020-11-01',
    'rates --on 2020-11-01 --out rates.xlsx',
  )
    .option('--on <date>', 'the day on which gas is used (default: today)')
    .option(...OPTION_FLAG);
  addOutputFlags(ratesCommand).action((classes: string[], flags: Flags) =>
    withLedger(flags, async (context) => {
      const question = { ...questionOf(flags), classes, on: flags.on, options: optionsOf(flags.option) };
      const rates = await context.get(RatesService).rates(question);
      if (!wantsTable(flags)) {
        respond(flags, rates, showRates);
        return;
      }
      const { ratesAsTable } = await import('../../../features/rates/answer-tables');
      const tariff = await context.get(BooksService).tariff({ ...question, book: rates.book, at: rates.position });
      const warnings = rates.classes.flatMap((each) => each.warnings);
      await respondWithTable(flags, rates, ratesAsTable(tariff, rates, question.options), warnings);
    }),
  );

  const historyCommand = addQuestion(
    program,
    'history <class>',
    "Every change to a class's rates, with its causes",
    'history 2 --from 2020-01-01',
    'history 2 --format csv',
  )
    .option('--from <date>', 'the first day')
    .option('--to <date>', 'the last day (default: the last that a filing names)')
    .option(...OPTION_FLAG);
  addOutputFlags(historyCommand).action((code: string, flags: Flags) =>
    withLedger(flags, async (context) => {
      const question = {
        ...questionOf(flags),
        class: code,
        from: flags.from,
        to: flags.to,
        options: optionsOf(flags.option),
      };
      const history = await context.get(RatesService).history(question);
      if (!wantsTable(flags)) {
        respond(flags, history, showHistory);
        return;
      }
      const { historyAsTable } = await import('../../../features/rates/answer-tables');
      await respondWithTable(flags, history, historyAsTable(history), history.warnings);
    }),
  );

  addQuestion(
    program,
    'terms [class...]',
    "The rules in force, and the tariff's other dated facts",
    'terms 2 --on 2020-12-01',
  )
    .option('--on <date>', 'the day (default: today)')
    .action((classes: string[], flags: Flags) =>
      withLedger(flags, async (context) => {
        respond(
          flags,
          await context.get(TermsService).terms({ ...questionOf(flags), classes, on: flags.on }),
          showTerms,
        );
      }),
    );
};
