import { open } from 'node:fs/promises';
import { Option } from 'commander';
import { EventLog } from '../../../platform/event-log/event-log';
import { IntakeService } from '../../../features/filings/intake.service';
import { locate } from '../../../platform/ledger/location';
import { CustodyService, hashField } from '../../../features/log/custody.service';
import { looksLikeExport } from '../../../features/log/export-format';
import { LogService } from '../../../features/log/log.service';
import type { Verification } from '../../../features/log/verification';
import { countField, optional } from '../../../platform/operations/fields';
import { destinationOf } from '../destination';
import {
  addCommand,
  type AddCommands,
  addQuestion,
  EXIT,
  type QuestionFlags,
  questionOf,
  respond,
  tell,
  withLedger,
} from '../frame';
import { showLog, showReceipt, showRecording, showVerification } from '../show/record';
import { footer, plural } from '../show/words';

interface Flags extends QuestionFlags {
  readonly empty?: boolean;
  readonly from?: string;
  readonly head?: string;
  readonly out?: string;
  readonly filing?: string;
  readonly after?: string;
  readonly limit?: string;
}

async function init(flags: Flags): Promise<void> {
  // The export is checked first, so that a bad one leaves no ledger behind.
  const exported =
    flags.from === undefined
      ? undefined
      : await (await import('../../../features/log/read-export')).readWholeExport(flags.from);
  await withLedger(
    flags,
    async (context) => {
      const log = context.get(EventLog);
      if (exported)
        respond(flags, await context.get(CustodyService).import(exported), (it) => `Imported ${showReceipt(it)}`);
      else if (!flags.empty) respond(flags, await context.get(IntakeService).recordShipped(), showRecording);
      else {
        const books = await log.books();
        const state = books.length > 0 ? `already has ${books.join(', ')}, and is left as it is` : 'is an empty ledger';
        respond(flags, { ledger: log.name, books }, () => `${log.name} ${state}.`);
      }
    },
    { create: true },
  );
}

async function isExport(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  const start = await file?.read({ buffer: Buffer.alloc(256) }).catch(() => undefined);
  await file?.close();
  return looksLikeExport(start?.buffer.toString() ?? '');
}

async function verify(file: string | undefined, flags: Flags): Promise<void> {
  const show = (verification: Verification): void => respond(flags, verification, showVerification, !verification.ok);
  const { address } = locate(flags);
  const exportFile = file ?? ((await isExport(address)) ? address : undefined);
  if (exportFile === undefined)
    return withLedger(flags, async (context) => show(await context.get(CustodyService).verify(flags)));
  const { readExport } = await import('../../../features/log/read-export');
  show((await readExport(exportFile, hashField(flags.head))).verification);
}

function exportBook(flags: Flags): Promise<void> {
  return withLedger(flags, async (context) => {
    const destination = destinationOf(flags);
    const exported = await context.get(CustodyService).export(destination, questionOf(flags));
    if (destination !== process.stdout) respond(flags, exported, (it) => `Exported ${showReceipt(it)}`);
    if (exported.broken === null) return;
    tell(`ratebook: Only the first ${plural(exported.events, 'event')} were exported. ${exported.broken}`);
    process.exitCode = EXIT.findings;
  });
}

export const custodyCommands: AddCommands = (program) => {
  addCommand(
    program,
    'init',
    'Make a ledger with the shipped filings, or bring them up to date',
    'init --ledger rates.db',
  )
    .addOption(new Option('--empty', 'with no filings').conflicts('from'))
    .option('--from <export>', 'with the book in this export')
    .action(init);

  addQuestion(program, 'log', "A book's events", 'log --filing 20-20')
    .option('--filing <id>', "only this filing's")
    .option('--after <position>', 'only those past this position')
    .option('--limit <n>', 'at most this many')
    .action((flags: Flags) =>
      withLedger(flags, async (context) => {
        const [after, limit] = [optional(countField, 'after', flags.after), optional(countField, 'limit', flags.limit)];
        respond(
          flags,
          await context.get(LogService).events({ ...questionOf(flags), filing: flags.filing, after, limit }),
          showLog,
        );
      }),
    );

  addCommand(program, 'replay', 'Rebuild the projections from the first event, and give their hash', 'replay')
    .option('--at <position>', "only the book's first N events")
    .action((flags: Flags) =>
      withLedger(flags, async (context) => {
        const replay = await context.get(LogService).replay(questionOf(flags));
        respond(flags, replay, (it) => `Replayed ${plural(it.events, 'event')}, digest ${it.digest}\n${footer(it)}`);
      }),
    );

  addCommand(
    program,
    'verify [export]',
    'Check the hash chain and every event, of the ledger or of an export',
    'verify',
  )
    .option('--head <hash>', 'a hash from an earlier receipt, which must still be in the chain')
    .action(verify);

  addCommand(program, 'export', 'Write a book as JSON Lines', 'export --out nw-natural-or.jsonl')
    .option('-o, --out <file>', 'where (default: standard output)')
    .option('--at <position>', "only the book's first N events")
    .action(exportBook);
};
