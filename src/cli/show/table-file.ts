import type { Command } from 'commander';
import type { Certainty, Warning } from '../../../projections/evidence';
import { locate } from '../../ledger/location';
import type { AnswerTable } from '../../rates/answer-tables';
import { badField, choiceField } from '../../request/fields';
import type { Answer } from '../../request/question';
import { TABLE_FORMATS } from '../../tables/encoder';
import { EXIT, type LedgerFlags, respond, tell } from '../frame';
import { footer, notes, plural, staleBanner } from './words';

export interface OutputFlags extends LedgerFlags {
  readonly out?: string;
  readonly format?: string;
}

export function addOutputFlags(command: Command): Command {
  return command
    .option('-o, --out <file>', 'write a table to this file')
    .option('--format <format>', 'write a table as csv, xlsx or jsonl (default: as the name of --out ends, or csv)');
}

export function wantsTable({ out, format }: OutputFlags): boolean {
  return (out ?? format) !== undefined;
}

/** Writes an answer's table to a file or to standard output. Its warnings go to standard error. */
export async function respondWithTable(
  flags: OutputFlags,
  answer: Answer & { readonly certainty?: Certainty },
  { columns, rows }: AnswerTable,
  warnings: readonly Warning[],
): Promise<void> {
  const { formatOf, writeTable } = await import('../../tables/write-table');
  const { isSameFile } = await import('../../tables/output');
  const { out = '-' } = flags;
  const format = choiceField('format', flags.format ?? formatOf(out) ?? 'csv', TABLE_FORMATS);
  if (out === '') throw badField('out', '--out needs the name of a file.');
  if (out === '-' && flags.json) throw badField('format', 'Standard output takes --json or a table. Give --out too.');
  if (out === '-' && format === 'xlsx' && process.stdout.isTTY) throw badField('out', 'A workbook needs --out.');
  if (isSameFile(locate(flags).address, out === '-' ? 1 : out)) {
    throw badField('out', 'The table would replace the ledger. Name another file.');
  }
  const distinct = [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
  for (const message of [staleBanner(distinct), notes(distinct)]) if (message) tell(message);
  await writeTable(out === '-' ? process.stdout : out, format, columns, rows);
  if (out !== '-') respond(flags, answer, () => `${plural(rows.length, 'row')} written to ${out}\n${footer(answer)}`);
  if (answer.certainty === 'stale') process.exitCode = EXIT.findings;
}
