import { type DiffQuestion, RatesService } from '../../../features/rates/rates.service';
import {
  type AddCommands,
  addQuestion,
  collectList,
  OPTION_FLAG,
  optionsOf,
  type QuestionFlags,
  questionOf,
  respond,
  withLedger,
} from '../frame';
import { showDiff } from '../show/changes';

interface Flags extends QuestionFlags, Omit<DiffQuestion, 'class' | 'at' | 'options'> {
  readonly option?: string[];
}

export const diffCommands: AddCommands = (program) => {
  addQuestion(
    program,
    'diff <class>',
    'The net change in the rates or a sample bill, by cause',
    'diff 2 --from 2020-10-31 --to 2020-11-01',
    'diff 32CSF --from 2020-11-01 --to 2024-11-01 --therms 20000 --mddv 900',
  )
    .option('--from <date>', 'the earlier day')
    .option('--to <date>', 'the later day')
    .option('--proposal <filing>', 'compare the approved tariff with this proposal; by default on its first day')
    .option('--all-proposals', 'compare the approved tariff with every pending proposal')
    .option('--therms <n>', "also explain a month's bill of this usage")
    .option('--mddv <n>', "the sample bill's maximum daily delivery volume")
    .option('--mhdv <n>', "the sample bill's maximum hourly delivery volume")
    .option('--without <charge,...>', 'leave these charges out of the sample bill', collectList)
    .option(...OPTION_FLAG)
    .action((code: string, flags: Flags) =>
      withLedger(flags, async (context) => {
        const { at, option, ...rest } = flags;
        const question = { ...rest, ...questionOf(flags), class: code, options: optionsOf(option) };
        respond(flags, await context.get(RatesService).diff(question), showDiff);
      }),
    );
};
