import type { Command } from 'commander';
import type { Certainty, Warning } from '../../../projections/timeline/evidence';
import type { AnswerTable } from '../../features/rates/answer-tables';
import { badField, choiceField } from '../../platform/operations/fields';
import type { Answer } from '../../platform/operations/question';
import { TABLE_FORMATS } from '../../platform/tables/encoder';
import { destinationOf, type OutFlags } from './destination';
import { EXIT, respond, tell } from './frame';
import { columnsOf, type Grid } from './show/grid';
import { footer, notes, plural, staleBanner } from './show/words';

/** For a command whose table goes to a file as well as its answer to the screen. */
export const OUT_FLAG = ['-o, --out <file>', 'also write the table to a .csv or .xlsx file'] as const;

/** Does what `OUT_FLAG` asks, if it is given. `read` are the command's input files. */
export async function exportGrid(flags: OutFlags, grid: Grid, ...read: (string | undefined)[]): Promise<void> {
  const { out } = flags;
  if (out === undefined) return;
  const { formatOf, writeTable } = await import('../../platform/tables/write-table');
  const format = formatOf(out);
  if (format === undefined) throw badField('out', '--out needs the name of a file that ends in .csv or .xlsx.');
  await writeTable(destinationOf(flags, read), format, columnsOf(grid), grid.rows);
  tell(`Wrote ${out}.`);
}

/** For a command whose table takes the place of its answer. */
export function addOutputFlags(command: Command): Command {
  return command
    .option('-o, --out <file>', 'write a table to this file')
    .option('--format <format>', 'write a table as csv, xlsx or jsonl (default: as the name of --out ends, or csv)');
}

export function wantsTable({ out, format }: OutFlags): boolean {
  return (out ?? format) !== undefined;
}

/** Writes an answer's table to a file or to standard output. Its warnings go to standard error. */
export async function respondWithTable(
  flags: OutFlags,
  answer: Answer & { readonly certainty: Certainty },
  { columns, rows }: AnswerTable,
  warnings: readonly Warning[],
): Promise<void> {
  const { formatOf, writeTable } = await import('../../platform/tables/write-table');
  const { out = '-' } = flags;
  const format = choiceField('format', flags.format ?? formatOf(out) ?? 'csv', TABLE_FORMATS);
  if (out === '-' && flags.json) throw badField('format', 'Standard output takes --json or a table. Give --out too.');
  const destination = destinationOf(flags);
  const distinct = [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
  for (const message of [staleBanner(distinct), notes(distinct)]) if (message) tell(message);
  await writeTable(destination, format, columns, rows);
  if (out !== '-') respond(flags, answer, () => `${plural(rows.length, 'row')} written to ${out}\n${footer(answer)}`);
  if (answer.certainty === 'stale') process.exitCode = EXIT.findings;
}
