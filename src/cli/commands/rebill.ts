import { constants } from 'node:os';
import { sumOf } from '../../../events/figure';
import { locate } from '../../ledger/location';
import type { EarlierView, RebillOptions } from '../../rebill/options';
import { RebillService } from '../../rebill/rebill.service';
import type { Differences, RebillSummary } from '../../rebill/summary';
import { badField, countField, dayField, optional } from '../../request/fields';
import { addBillFlags, type BillFlags, billRequestOf, tableSettingsOf } from '../bill-flags';
import { type AddCommands, addQuestion, collectList, EXIT, respond, tell, withLedger } from '../frame';
import { paragraphs, table } from '../show/table';
import { dollars, footer, grouped, notes, staleBanner } from '../show/words';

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

function earlierViewOf({ beforeAt, beforeKnownOn, beforeProposals }: Flags): EarlierView | undefined {
  if ((beforeAt ?? beforeKnownOn ?? beforeProposals) === undefined) return undefined;
  return {
    at: optional(countField, 'beforeAt', beforeAt),
    knownOn: optional(dayField, 'beforeKnownOn', beforeKnownOn),
    includeProposed: beforeProposals ? false : undefined,
  };
}

async function rebill(file: string, flags: Flags): Promise<void> {
  const { out = '-' } = flags;
  await checkPlaces(file, out, flags);
  const options: RebillOptions = {
    ...(await billRequestOf(flags)),
    ...tableSettingsOf(flags),
    name: file === '-' ? 'standard input' : file,
    includeProposed: flags.includeProposed ?? flags.beforeProposals,
    before: earlierViewOf(flags),
  };
  // Leaving by `exit` lets the writer remove its unfinished file.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  const showsProgress = process.stderr.isTTY && !(out === '-' && process.stdout.isTTY);
  const progress = showsProgress ? (await import('../../rebill/progress-bar')).startProgress(file) : undefined;

  await withLedger(flags, async (context) => {
    const summary = await context
      .get(RebillService)
      .rebill(file === '-' ? process.stdin : file, out === '-' ? process.stdout : out, {
        ...options,
        onProgress: progress?.update,
      })
      .finally(() => {
        progress?.stop();
        if (file === '-') process.stdin.destroy();
      });
    if (out !== '-') respond(flags, summary, showSummary);
    else tell(flags.json ? JSON.stringify(summary, null, 2) : showSummary(summary));
    if (summary.errors > 0 || [summary.certainty, summary.before?.certainty].includes('stale'))
      process.exitCode = EXIT.findings;
  });
}

/** The output must not land on anything that this run reads, however that was named. */
async function checkPlaces(file: string, out: string, flags: Flags): Promise<void> {
  const { isSameFile } = await import('../../tables/output');
  if (out === '') throw badField('out', '--out needs the name of a file.');
  if (out === '-' && flags.format === 'xlsx' && process.stdout.isTTY) throw badField('out', 'A workbook needs --out.');
  const read = [file === '-' ? 0 : file, flags.weatherNormal, flags.weatherActual, locate(flags).address];
  if (read.some((each) => each !== undefined && isSameFile(each, out === '-' ? 1 : out))) {
    throw badField('out', 'The output would replace the input, the ledger or a weather file. Name another file.');
  }
}

const count = (number: number): string => grouped(String(number));
const counted = (number: number, noun: string): string => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** An account's name and a cell's text come from the file, and must not steer the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

function examples(heading: string, lines: readonly string[], all: number): string {
  const more = all > lines.length ? [`and ${count(all - lines.length)} more in the output`] : [];
  return all === 0 ? '' : [heading, ...lines.map(printable), ...more].join('\n  ');
}

function showClasses({ classes, rows, errors, total, before }: RebillSummary): string {
  const all = {
    class: 'Total',
    rows: rows - errors,
    therms: sumOf(classes.map(({ therms }) => therms)).toFixed(),
    total,
    totalBefore: before?.total,
    refund: before?.refund,
  };
  return table(
    ['class', '>bills', '>therms', '>total', ...(before ? ['>before', '>refund'] : [])],
    [...classes, ...(classes.length > 1 ? [all] : [])].map((each) => [
      each.class,
      count(each.rows),
      grouped(each.therms),
      ...[each.total, each.totalBefore, each.refund].map((money) => dollars(money ?? '0')),
    ]),
  );
}

function showBilled({ billed, warnings }: RebillSummary): string {
  if (!billed) return '';
  const line = (title: string, { rows, amount }: Differences): string[] => [title, count(rows), dollars(amount)];
  const rows = [
    ['matches', count(billed.matching)],
    line('over-billed', billed.overBilled),
    line('under-billed', billed.underBilled),
  ];
  if (billed.unsure.rows > 0) rows.push(line('unsure: the total is stale or partial', billed.unsure));
  const caveat =
    billed.overBilled.rows > 0 && warnings.some(({ code }) => code === 'not-on-record')
      ? '\nAn amount that includes charges not on record, such as taxes, shows as over-billed by that much.'
      : '';
  return table(['billed amount', '>bills', '>billed less total'], rows) + caveat;
}

function showBefore({ before }: RebillSummary): string {
  if (!before) return '';
  const view = `position ${before.position}${before.knownOn === null ? '' : `, as known on ${before.knownOn}`}`;
  const owed = before.refund.startsWith('-')
    ? `${dollars(before.refund.slice(1))} more is due`
    : `the refund is ${dollars(before.refund)}`;
  return `Against the earlier view (${view}; ${before.certainty ?? 'no bills'}), ${owed}, from ${counted(before.rowsChanged, 'changed bill')}.`;
}

function showSummary(summary: RebillSummary): string {
  const { rows, errors, therms, gaps, overlaps, firstBreaks, firstErrors } = summary;
  const warnings = summary.warnings.map(({ code, message, rows: many }) => ({
    code,
    message: `${counted(many, 'bill')}. ${message}`,
  }));
  const breaks = firstBreaks.map(({ line, account, kind, firstDay, lastDay }) => {
    const days = `${firstDay} to ${lastDay} ${kind === 'gap' ? 'is not billed' : 'is billed twice'}`;
    return `line ${line}: ${account === null ? '' : `${account}: `}${days}`;
  });
  return paragraphs(
    staleBanner(warnings),
    `${counted(rows, 'row')} and ${grouped(therms)} therms: ${count(rows - errors)} billed, ${counted(errors, 'error')}`,
    summary.classes.length > 0 && showClasses(summary),
    showBilled(summary),
    showBefore(summary),
    examples(
      'Errors:',
      firstErrors.map(({ line, error }) => `line ${line}: ${error}`),
      errors,
    ),
    examples(`${counted(gaps, 'gap')} and ${counted(overlaps, 'overlap')}:`, breaks, gaps + overlaps),
    notes(warnings),
    [...summary.notes.map(printable), footer(summary)].join('\n'),
  );
}
