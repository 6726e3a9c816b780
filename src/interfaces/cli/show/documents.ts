import { describeSheet } from '../../../../events/filings/change-summary';
import { plural } from '../../../../events/values/text';
import type { AttachedDocument } from '../../../features/documents';
import type { Documents } from '../../../features/documents/documents';
import type { SourceReport } from '../../../features/documents/report';
import { paragraphs, printable, table } from './table';
import { footer, pageOf } from './words';

function showMissing({ findings }: SourceReport): string {
  if (findings.length === 0) return '';
  const advice = 'Mend each one, or give its change a reason if the figure is derived.';
  const lines = findings.map(
    ({ sheet, message }) => `  ${sheet ? `sheet ${sheet.number}: ` : ''}${printable(message)}`,
  );
  return [`not-in-source: ${plural(findings.length, 'figure')}. ${advice}`, ...lines].join('\n');
}

export function showAttached(attached: AttachedDocument, dryRun: boolean): string {
  const { filing, name, pages, outcome, document, found, figures, findings } = attached;
  const done = outcome === 'unchanged' ? 'is already attached' : dryRun ? 'would be attached' : 'is attached';
  const isExplained = found < figures && findings.length === 0 && attached.pagesWithoutText < pages;
  return [
    showMissing(attached),
    `${printable(name)} (${plural(pages, 'page')}) ${done} to ${filing} as ${document}`,
    `It prints ${found} of the filing's ${plural(figures, 'figure')}.` +
      (isExplained ? ' The others have a reason, or are in another of its documents.' : ''),
  ]
    .filter(Boolean)
    .join('\n');
}

/** With one filing, also the page of each change. */
export function showDocuments(answer: Documents, filing: string | undefined): string {
  const { documents } = answer;
  const [first] = documents;
  if (!first) return paragraphs(`No document is attached${filing ? ` to ${filing}` : ''}.`, footer(answer));
  const rows = documents.map((it) => [
    ...[it.filing, it.document.slice(0, 12), it.pages, `${it.found} of ${it.figures}`],
    ...[it.findings.length, it.by, it.name],
  ]);
  const changes = first.citations.map(({ change, sheet, source, charge, components }) => [
    ...[change, describeSheet(sheet), pageOf(source), [charge, components.join(', ')].filter(Boolean).join(': ')],
  ]);
  return paragraphs(
    table(['filing', 'document', '>pages', '>figures found', '>not in source', 'by', 'name'], rows),
    filing !== undefined && showMissing(first),
    filing !== undefined && table(['>change', 'sheet', 'source', 'sets'], changes),
    footer(answer),
  );
}
