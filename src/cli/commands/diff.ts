import { RatesService } from '../../rates/rates.service';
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
import { showDiff } from '../show/changes';

interface Flags extends QuestionFlags {
  readonly from: string;
  readonly to: string;
  readonly option?: string[];
}

export const diffCommands: AddCommands = (program) => {
  addQuestion(
    program,
    'diff <class>',
    'The net change between two days, by cause',
    'diff 2 --from 2020-10-31 --to 2020-11-01',
  )
    .requiredOption('--from <date>', 'the earlier day')
    .requiredOption('--to <date>', 'the later day')
    .option(...OPTION_FLAG)
    .action((code: string, flags: Flags) =>
      withLedger(flags, async (context) => {
        const question = {
          ...questionOf(flags),
          class: code,
          from: flags.from,
          to: flags.to,
          options: optionsOf(flags.option),
        };
        respond(flags, await context.get(RatesService).diff(question), showDiff);
      }),
    );
};
