import { describeSheet } from '../../../events/filings/change-summary';
import type { Answer } from '../../../projections/answer';
import type { Receipt } from '../../platform/ledger/writer.service';
import { type Blocks, facts, only, paragraph, receiptInWords, type Report, report, table } from '../../reports/report';
import type { Table } from '../../reports/table';
import { counted, either, slot, text } from '../../reports/text';
import { documentPage } from '../../reports/wording';
import type { FilingWarning } from '../audit';
import { findingTables, mistakeNotes } from '../audit/report';
import type { AttachedDocument } from './attaching';
import type { CitedChange, SourceReport } from './lookup';

export interface ListedDocument extends SourceReport {
  readonly position: number;
  readonly recordedAt: string;
  readonly by: string | null;
}

export interface Documents extends Answer {
  readonly documents: readonly ListedDocument[];
}

export interface Attached extends Receipt, AttachedDocument {
  readonly dryRun: boolean;
  readonly warnings: readonly FilingWarning[];
}

export function describeAttached(attached: AttachedDocument, dryRun: boolean): Blocks {
  const { filing, name, pages, outcome, document, found, figures, findings } = attached;
  const done = outcome === 'unchanged' ? 'is already attached' : dryRun ? 'would be attached' : 'is attached';
  const isExplained = found < figures && findings.length === 0 && attached.pagesWithoutText < pages;
  return [
    only('terminal', paragraph(text`${name} (${counted(pages, 'page')}) ${done} to ${filing} as ${document}`)),
    facts([
      'Figures found',
      found,
      text`of the filing's ${figures}${isExplained && '. The others have a reason, or are in another of its documents.'}`,
    ]),
  ];
}

export function attachReport(answer: Attached): Report {
  return report({}, [
    describeAttached(answer, answer.dryRun),
    findingTables(answer.findings),
    mistakeNotes(answer.warnings),
    only('terminal', paragraph(answer.dryRun ? 'Nothing was written.' : receiptInWords(answer))),
  ]);
}

export function documentsTable(documents: readonly ListedDocument[]): Table<ListedDocument> {
  return {
    label: 'Source documents',
    heading: either('', 'Source documents'),
    rows: documents,
    columns: [
      { title: 'Filing', only: 'terminal', cell: ({ filing }) => filing },
      { title: 'Document', cell: (it) => either(it.document.slice(0, 12), slot('document', it)) },
      { title: 'Pages', fold: 'labelled', cell: ({ pages }) => pages },
      { title: 'Figures found', cell: ({ found, figures }) => `${found} of ${figures}` },
      { title: 'Not in source', fold: 'labelled', cell: ({ findings }) => findings.length },
      { title: 'Attached by', fold: 'labelled', cell: ({ by }) => by },
      { title: 'Name', only: 'terminal', cell: ({ name }) => name },
    ],
  };
}

/** For one filing, it also gives the page of each change. */
export function documentsReport(answer: Documents, { filing }: { readonly filing?: string }): Report {
  const [first] = answer.documents;
  if (!first) return report(answer, paragraph(`No document is attached${filing ? ` to ${filing}` : ''}.`));
  const pages = table<CitedChange>({
    label: 'Pages cited',
    rows: first.citations,
    columns: [
      { title: 'Change', cell: ({ change }) => change },
      { title: 'Sheet', cell: ({ sheet }) => describeSheet(sheet) },
      { title: 'Source', cell: ({ source }) => documentPage(source) },
      { title: 'Sets', cell: ({ charge, components }) => [charge, components.join(', ')].filter(Boolean).join(': ') },
    ],
  });
  return report(answer, [
    table(documentsTable(answer.documents)),
    filing !== undefined && [findingTables(first.findings), pages],
  ]);
}
