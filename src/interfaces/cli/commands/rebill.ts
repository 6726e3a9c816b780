import { constants } from 'node:os';
import { earlierViewOf, type RebillOptions } from '../../../features/rebill/options';
import { RebillService } from '../../../features/rebill/rebill.service';
import { countField, dayField, optional } from '../../../platform/operations/fields';
import { addBillFlags, type BillFlags, billRequestOf, tableSettingsOf } from '../bill-flags';
import { destinationOf } from '../destination';
import { type AddCommands, addQuestion, collectList, EXIT, respond, tell, withLedger } from '../frame';
import { showRebill } from '../show/rebill';

interface Flags
  extends BillFlags, Pick<RebillOptions, 'class' | 'from' | 'to' | 'format' | 'sheet' | 'dates' | 'unit' | 'reads'> {
  readonly out?: string;
  readonly beforeAt?: string;
  readonly beforeKnownOn?: string;
  readonly beforeProposals?: boolean;
}

export const rebillCommands: AddCommands = (program) => {
  const command = addQuestion(
    program,
    'rebill <file>',
    'A bill for each row of a usage file: CSV, xlsx or Green Button, or - for standard input',
    'rebill bills.csv --out checked.csv',
    'rebill download.xml --class 2 --out checked.xlsx',
    'rebill bills.csv --before-known-on 2020-11-15 --out refunds.csv',
  )
    .option('-o, --out <file>', 'where the rows go (default: standard output)')
    .option('--format <format>', 'csv, xlsx or jsonl (default: as the name of --out ends, or csv)')
    .option('--class <class>', 'for rows that name none')
    .option('--from <date>', 'the opening read of every row, in a file with no dates')
    .option('--to <date>', 'the closing read of every row, in a file with no dates')
    .option('--dates <kind>', "read or service: whether a row's first date is the earlier read or a day of service")
    .option('--unit <unit>', 'of a usage column that names none: therms, dth, ccf or mcf')
    .option('--reads <date,...>', 'add daily readings up between these reads (default: by calendar month)', collectList)
    .option('--sheet <name>', 'of a workbook (default: the first with the columns)')
    .option('--before-at <position>', 'compare with the ledger at this position, and give the refund')
    .option('--before-known-on <date>', 'compare with what was known on this day')
    .option('--before-proposals', 'bill with proposals, and compare with the approved rates');
  addBillFlags(command).action(rebill);
};

async function rebill(file: string, flags: Flags): Promise<void> {
  const { out = '-' } = flags;
  const destination = destinationOf(flags, [file, flags.weatherNormal, flags.weatherActual]);
  const options: RebillOptions = {
    ...(await billRequestOf(flags)),
    ...tableSettingsOf(flags),
    name: file === '-' ? 'standard input' : file,
    includeProposed: flags.includeProposed ?? flags.beforeProposals,
    before: earlierViewOf(
      optional(countField, 'beforeAt', flags.beforeAt),
      optional(dayField, 'beforeKnownOn', flags.beforeKnownOn),
      flags.beforeProposals,
    ),
  };
  // Rows that take the decimal.js path leave garbage, and V8 would let the heap grow to four times what is live.
  (await import('node:v8')).setFlagsFromString('--heap-growing-percent=40');
  // Leaving by `exit` lets the writer remove its unfinished file.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  const showsProgress = process.stderr.isTTY && !(out === '-' && process.stdout.isTTY);
  const progress = showsProgress
    ? (await import('../../../features/rebill/progress-bar')).startProgress(file)
    : undefined;

  await withLedger(flags, async (context) => {
    const summary = await context
      .get(RebillService)
      .rebill(file === '-' ? process.stdin : file, destination, {
        ...options,
        onProgress: progress?.update,
      })
      .finally(() => {
        progress?.stop();
        if (file === '-') process.stdin.destroy();
      });
    if (out !== '-') respond(flags, summary, showRebill);
    else tell(flags.json ? JSON.stringify(summary, null, 2) : showRebill(summary));
    if (summary.errors > 0 || [summary.certainty, summary.before?.certainty].includes('stale'))
      process.exitCode = EXIT.findings;
  });
}
