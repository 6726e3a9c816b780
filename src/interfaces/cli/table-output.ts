import { badField } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { plural } from '../../../events/values/text';
import type { Answer } from '../../../projections/answer';
import type { Assurance, Certainty, Warning } from '../../../projections/timeline/evidence';
import type { AnswerTable } from '../../tables/answer-table';
import { TABLE_FORMATS, type TableFormat } from '../../tables/encoder';
import { EXIT, Session } from './session';
import { footer, notes, staleBanner } from './show/words';

/** For a command whose table goes to a file as well as its answer to the screen. */
export class OutFlag {
  @Optional(named('file'), 'Also write the table to a .csv or .xlsx file.') readonly out?: string;
}

/** For a command whose table takes the place of its answer. */
export class TableFlags {
  @Optional(named('file'), 'Write a table to this file.') readonly out?: string;
  @Optional(oneOf('a format', TABLE_FORMATS), "Write a table. By default as the file's name ends, or csv.")
  readonly format?: TableFormat;
}

/** Checks the file that a flag names before any work is done, and gives the way to write a table there. */
export async function tableWriter(
  session: Session,
  path: string | undefined,
  field: string,
): Promise<(table: AnswerTable) => Promise<void>> {
  if (path === undefined) return () => Promise.resolve();
  const { formatOf, writeTable } = await import('../../tables/write-table');
  const format = formatOf(path);
  if (format === undefined) throw badField(field, `--${field} needs the name of a file that ends in .csv or .xlsx.`);
  const destination = session.destination(path, { field });
  return async ({ columns, rows }) => {
    await writeTable(destination, format, columns, rows);
    session.tell(`Wrote ${path}.`);
  };
}

export async function exportTable(session: Session, { out }: OutFlag, table: AnswerTable): Promise<void> {
  const write = await tableWriter(session, out, 'out');
  await write(table);
}

/** The `run` of a command with `OutFlag`. */
export function printingWithTable<Output extends object>(
  show: (answer: Output) => string,
  table: (answer: Output) => AnswerTable,
  hasFindings?: (answer: Output) => boolean,
): (call: { session: Session; flags: OutFlag; ask: () => Promise<Output> }) => Promise<void> {
  return async ({ session, flags, ask }) => {
    const answer = await ask();
    await exportTable(session, flags, table(answer));
    session.respond(answer, show, hasFindings?.(answer));
  };
}

export function wantsTable({ out, format }: TableFlags): boolean {
  return (out ?? format) !== undefined;
}

/** The `run` of a command with `TableFlags`. */
export function printingOrTable<Output extends Answer & Assurance>(
  show: (answer: Output) => string,
  table: (answer: Output) => AnswerTable,
): (call: { session: Session; flags: TableFlags; ask: () => Promise<Output> }) => Promise<void> {
  return async ({ session, flags, ask }) => {
    const answer = await ask();
    if (wantsTable(flags)) await respondWithTable(session, flags, answer, table(answer), answer.warnings);
    else session.respond(answer, show);
  };
}

/** Writes an answer's table to a file or to standard output. Its warnings go to standard error. */
export async function respondWithTable(
  session: Session,
  flags: TableFlags,
  answer: Answer & { readonly certainty: Certainty },
  { columns, rows }: AnswerTable,
  warnings: readonly Warning[],
): Promise<void> {
  const { formatOf, writeTable } = await import('../../tables/write-table');
  const { out = '-', format = formatOf(out) ?? 'csv' } = flags;
  if (out === '-' && session.flags.json)
    throw badField('format', 'Standard output takes --json or a table. Give --out too.');
  const destination = session.destination(out, { format });
  const distinct = [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
  for (const message of [staleBanner(distinct), notes(distinct)]) if (message) session.tell(message);
  await writeTable(destination, format, columns, rows);
  if (out !== '-') session.respond(answer, () => `${plural(rows.length, 'row')} written to ${out}\n${footer(answer)}`);
  if (answer.certainty === 'stale') session.status = EXIT.findings;
}
