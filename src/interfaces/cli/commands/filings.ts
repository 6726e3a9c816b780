import type { Verdict } from '../../../../events/filings/kinds';
import { type Decided, IntakeService, type Recording } from '../../../features/filings/intake.service';
import { FilingsService } from '../../../features/log/filings.service';
import {
  addCommand,
  type AddCommands,
  addQuestion,
  type LedgerFlags,
  type QuestionFlags,
  questionOf,
  respond,
  tell,
  withLedger,
} from '../frame';
import { showDecided, showFilings, showRecording } from '../show/record';

interface Flags extends LedgerFlags {
  readonly dryRun?: boolean;
  readonly reason: string;
  readonly date: string;
  readonly order?: string;
  readonly effective?: string;
}

const DRY_RUN = ['--dry-run', 'check it and show what it would do, but write nothing'] as const;

/** The warnings come last, where a long preview cannot push them off the screen. */
function report<T extends Recording | Decided>(flags: Flags, written: T, show: (written: T) => string): void {
  respond(flags, written, show);
  for (const { code, message } of written.warnings) tell(`warning (${code}): ${message}`);
}

export const filingCommands: AddCommands = (program) => {
  addCommand(program, 'record <file...>', 'Check filings together and append them', 'record 21-12.yaml --dry-run')
    .option(...DRY_RUN)
    .action((files: string[], flags: Flags) =>
      withLedger(flags, async (context) => {
        const { book, dryRun } = flags;
        report(flags, await context.get(IntakeService).record(files, { book, dryRun }), showRecording);
      }),
    );

  addCommand(
    program,
    'correct <file...>',
    'Supersede a filing that was typed in wrongly',
    'correct 21-12.yaml --reason "Two digits were swapped"',
  )
    .requiredOption('--reason <text>', 'what was wrong')
    .option(...DRY_RUN)
    .action((files: string[], flags: Flags) =>
      withLedger(flags, async (context) => {
        const { book, dryRun, reason } = flags;
        report(flags, await context.get(IntakeService).correct(files, { book, dryRun, reason }), showRecording);
      }),
    );

  addCommand(
    program,
    'decide <filing> <decision>',
    'Record that a proposal is decided: approve, suspend, withdraw or reject',
    'decide 21-12 approve --date 2021-10-19 --order 21-400',
  )
    .requiredOption('--date <date>', 'when it was decided')
    .option('--order <number>', "the commission's order")
    .option('--effective <date>', "with approve: the date that takes the place of the filing's own")
    .option(...DRY_RUN)
    .action((filing: string, decision: Verdict, flags: Flags) =>
      withLedger(flags, async (context) => {
        const { book, dryRun, date, order, effective } = flags;
        const decided = await context
          .get(IntakeService)
          .decide({ book, dryRun, filing, decision, date, order, effective });
        report(flags, decided, showDecided);
      }),
    );

  addQuestion(program, 'filings', 'Each filing, with its status and history', 'filings').action(
    (flags: QuestionFlags) =>
      withLedger(flags, async (context) => {
        respond(flags, await context.get(FilingsService).filings(questionOf(flags)), showFilings);
      }),
  );
};
