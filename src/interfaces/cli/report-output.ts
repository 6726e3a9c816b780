import { badField } from '../../../events/values/error';
import type { InputClass } from '../../../events/values/forms/form';
import { flag, named } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { plural } from '../../../events/values/text';
import { mention, say } from '../../../events/values/wording';
import { type Operation, reportToDownload } from '../../platform/operations/operation';
import { fileSize } from '../../platform/given-file';
import { ForceField, wouldReplace } from '../../platform/output';
import { TABLE_FORMATS, type TableFormat } from '../../tables/encoder';
import { formatByName } from '../../tables/write-table';
import { aside, everyBlock, flatten, paragraph, type Report, report } from '../../reports/report';
import { warningText } from '../../reports/terminal';
import type { Session } from './session';

interface ReportFlags {
  readonly out?: string;
  readonly format?: TableFormat;
  readonly detail?: boolean;
  readonly force?: boolean;
}

/** The flags that follow from how an operation's answer is shown. */
export function reportFlags({ download, detail, isEdited }: Operation): InputClass<ReportFlags> {
  const Flags = merged();
  const fields = {
    out: download && Optional(named('file'), `${download === 'also' ? 'Also write' : 'Write'} the table to this file.`),
    format:
      download &&
      Optional(oneOf('a format', TABLE_FORMATS), "Write the table. By default as the file's name ends, or csv."),
    detail: detail && Optional(flag, detail),
    force: isEdited && ForceField,
  };
  for (const [name, declare] of Object.entries(fields)) if (declare) declare(Flags.prototype as object, name);
  return Flags;
}

/** When a table takes the answer's place, its warnings go to standard error, each once. */
function besideTable({ blocks }: Report): Report['blocks'] {
  const all = everyBlock(blocks);
  const warnings = all.flatMap((block) => ('warnings' in block ? block.warnings : []));
  const distinct = [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
  return flatten([distinct.map((warning) => aside(warningText(warning))), all.filter(({ type }) => type === 'aside')]);
}

/** Checks where the table is to go before any work is done, and gives the way to show the answer. */
export function reportOutput(
  session: Session,
  operation: Operation,
  flags: ReportFlags,
): (answer: object, input: object) => Promise<void> {
  const { out = '-', detail } = flags;
  const wantsTable = (flags.out ?? flags.format) !== undefined;
  const format =
    flags.format ?? formatByName(out) ?? (operation.download === 'instead' || out === '-' ? 'csv' : undefined);
  if (format === undefined)
    throw badField('out', say`${mention('out')} needs the name of a file that ends in .csv or .xlsx.`);
  if (wantsTable && out === '-' && session.flags.json)
    throw badField('format', 'Standard output takes --json or a table. Give --out too.');
  if (wantsTable) session.destination(out, { format });
  if (operation.isEdited && !flags.force && fileSize(out) > 0) throw wouldReplace(`${out} is there already`);

  return async (answer, input) => {
    const shown = operation.report?.(answer, { ...input, detail }) ?? { blocks: [] };
    if (!wantsTable) {
      // A file that has gone to standard output leaves no room there for the report.
      if ('out' in input && typeof input.out === 'object') session.conclude(answer, shown);
      else session.show(answer, shown);
      return;
    }
    const { writeDownload } = await import('../../reports/download');
    const download = operation.downloadReport
      ? await reportToDownload(operation, answer, input, await session.ledger())
      : shown;
    // The answer may have named more input files, which the table must not replace.
    const rows = await writeDownload(session.destination(out, { format }), format, download, session.names);
    if (out === '-') session.conclude(answer, { ...shown, blocks: besideTable(shown) });
    else if (operation.download === 'also')
      session.show(answer, { ...shown, blocks: flatten([shown.blocks, aside(`Wrote ${out}.`)]) });
    else {
      const written = report({ ...answer, warnings: [] }, [
        paragraph(`${plural(rows, 'row')} written to ${out}`),
        besideTable(shown),
      ]);
      session.show(answer, { ...shown, blocks: written.blocks });
    }
  };
}
