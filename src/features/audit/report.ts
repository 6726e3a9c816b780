import type { Day } from '../../../events/values/calendar';
import { titled } from '../../../events/values/text';
import { mention } from '../../../events/values/wording';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { aside, type Block, type Blocks, headline, notes, only, type Report, report } from '../../reports/report';
import { slotBlock, table, writeWarnings } from '../../reports/report';
import { asFigures, asText, keyedColumns } from '../../reports/table';
import { badge, cite, counted, day, either, figure, link, message, text } from '../../reports/text';
import type { FilingWarning } from './acceptance';
import type { Finding, FindingCode } from './finding';
import type { SheetInForce } from './sheets-in-force';

export interface Sheets extends Answer, Assurance {
  readonly on: Day;
  readonly sheets: readonly SheetInForce[];
}

export interface Audit extends Answer {
  readonly on: Day;
  readonly findings: readonly Finding[];
}

const HEADINGS: Partial<Record<FindingCode, [title: string, meaning: string]>> = {
  unexplained: ['Unexplained', "A filing's own items don't add up to its rate sheet"],
  'printed-mismatch': ['Printed totals', 'A total that a filing prints differs from the sum on record'],
  accepted: ['Accepted', 'It looked like a mistake, and was recorded all the same'],
  'revision-out-of-order': ['Out of order', 'A later filing has an earlier revision of a sheet'],
  'revision-reused': ['Reused revisions', 'Two filings give a sheet the same revision'],
  'missing-revisions': ['Missing revisions', "A sheet's revision numbers skip"],
  retroactive: ['Retroactive', 'A change starts before it was filed or approved'],
  placeholder: ['Placeholders', 'A rate is recorded as unknown'],
  'not-on-record': ['Not on record', 'The tariff names a figure that the book lacks'],
  'not-in-source': ['Not in the source', "A figure is nowhere in the filing's document"],
  overdue: ['Overdue', 'A successor was due, so answers are stale'],
  'no-rates': ['No rates', 'A class has days with no rates'],
};

export const findingTitle = (code: FindingCode): string => HEADINGS[code]?.[0] ?? titled(code);

/** A table for each kind of finding. The terminal prints every error, and up to `mostWarnings` of each other kind. */
export function findingTables(findings: readonly Finding[], mostWarnings?: number): Block[] {
  return [...new Set(findings.map(({ code }) => code))].map((code) => {
    const rows = findings.filter((finding) => finding.code === code);
    const { severity } = rows[0] as Finding;
    return table<Finding>({
      label: findingTitle(code),
      heading: either(text`${code}: ${counted(rows.length, severity)}`, findingTitle(code)),
      note: either('', text`${badge(severity)} ${HEADINGS[code]?.[1]}`),
      rows,
      most: severity === 'error' ? undefined : mostWarnings,
      long: 'shortened',
      columns: [
        { title: 'Filing and sheet', cell: (it) => either(it.sheet ? cite(it) : it.filing, cite(it)) },
        { title: 'Finding', fold: true, cell: message },
      ],
    });
  });
}

function findingsFile(findings: readonly Finding[]): Blocks {
  const columns = keyedColumns<Finding>({
    ...asText('code', 'severity', 'filing'),
    sheet: ({ sheet }) => sheet?.number,
    revision: ({ sheet }) => sheet?.revision,
    classes: (it) => it.class ?? it.classes?.join(' '),
    ...asText('charge', 'block', 'component'),
    from: ({ from }) => day(from),
    until: ({ until }) => day(until),
    ...asFigures('amount'),
    ...asText('message'),
  });
  return table({ label: 'Findings', rows: findings, columns });
}

/** With a `code`, it counts all the findings but lists only that kind. */
export function auditReport(audit: Audit, code?: FindingCode): Report {
  const { findings, on } = audit;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const count = text`${counted(errors, 'error')} and ${counted(findings.length - errors, 'warning')}`;
  const blocks = [
    headline(findings.length > 0 ? count : 'No findings', text`on ${day(on)}`),
    slotBlock('kinds'),
    findingTables(findings.filter((finding) => finding.code === (code ?? finding.code))),
    findingsFile(findings),
  ];
  return { ...report(audit, blocks), hasFindings: findings.length > 0 };
}

export function sheetsReport(answer: Sheets): Report {
  return report(answer, [
    headline(text`Sheets in force on ${day(answer.on)}`),
    table<SheetInForce>({
      label: 'Sheets',
      rows: answer.sheets,
      columns: [
        { title: 'Sheet', key: 'sheet', cell: ({ number }) => number },
        { title: 'Revision', cell: ({ revision }) => figure(revision === 0 ? 'original' : String(revision)) },
        { key: 'revision', cell: ({ revision }) => figure(String(revision)) },
        { title: 'Filing', key: 'filing', cell: ({ filing }) => link('filings', { filing }, filing) },
        { title: 'Effective', key: 'effective', cell: ({ effective }) => day(effective) },
        { key: 'due', cell: ({ due }) => day(due) },
        { title: 'Title', key: 'title', cell: ({ title }) => title },
        { title: 'Note', key: 'doubt', optional: true, cell: ({ doubt }) => doubt },
      ],
    }),
  ]);
}

/** A write's warnings. The terminal also says what a dry run leaves to accept, for which the page has boxes. */
export function mistakeNotes(warnings: readonly FilingWarning[]): Blocks {
  const codes = [...new Set(warnings.flatMap(({ code, accepted }) => (accepted === false ? code : [])))].join();
  const advice = text`It would be refused. Mend what is wrong, and accept what is right with ${mention('accept', codes)}.`;
  return [
    writeWarnings(warnings.map(({ code, message }) => ({ code, message }))),
    only('terminal', codes && aside(advice)),
    only('page', notes(warnings.map((it) => ({ ...it, message: it.reason ?? it.message })))),
  ];
}
