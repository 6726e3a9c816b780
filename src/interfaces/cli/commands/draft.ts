import { type DraftOptions, DraftService } from '../../../features/draft/draft.service';
import { addTableFlags, type TableFlags, tableSettingsOf } from '../bill-flags';
import { addCommand, type AddCommands, type LedgerFlags, respond, tell, withLedger } from '../frame';
import { showReview } from '../show/draft';

type Flags = LedgerFlags & TableFlags & Pick<DraftOptions, 'filing' | 'title' | 'issued' | 'effective' | 'sheet'>;

export const draftCommands: AddCommands = (program) => {
  const command = addCommand(
    program,
    'draft <file>',
    'Print a filing file to review, from tariff sheets (PDF or text) or a rate table (CSV or xlsx)',
    'draft advice.pdf > 21-12.yaml',
    'draft rates.xlsx --book valley-gas --effective 2025-01-01 > valley.yaml',
  )
    .option('--filing <id>', "the filing's id, or which advice of a compilation (default: the file's)")
    .option('--title <text>', 'what the filing does')
    .option('--issued <date>', "when it was filed (default: the file's)")
    .option('--effective <date>', "when its rates start (default: the file's)")
    .option('--sheet <name>', 'of a workbook (default: the first with the columns)');
  addTableFlags(command).action((file: string, flags: Flags) =>
    withLedger(flags, async (context) => {
      const { book, filing, title, issued, effective, sheet } = flags;
      const options = { book, filing, title, issued, effective, sheet, ...tableSettingsOf(flags) };
      const [source, name] = file === '-' ? [process.stdin, 'standard input'] : [file, file];
      const draft = await context.get(DraftService).draft(source, { ...options, name });
      respond(flags, draft, ({ text }) => text.trimEnd(), draft.problems.length > 0);
      tell(showReview(draft));
    }),
  );
};
