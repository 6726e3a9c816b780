import type { Sheet } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { mention, type Said } from '../../../events/values/wording';
import type { Answer } from '../../../projections/answer';
import { aside, type Block, type Blocks, headline, notes, only, type Report, report } from '../../reports/report';
import { slotBlock, table, writeWarnings } from '../../reports/report';
import { asDays, asFigures, asText, keyedColumns } from '../../reports/table';
import { badge, cite, counted, day, either, message, text } from '../../reports/text';
import type { FilingWarning } from './acceptance';

/** Each kind of finding, in the order in which they are listed: its severity, its heading and its meaning. */
export const FINDINGS = {
  'not-in-source': ['error', 'Not in the source', "A figure is nowhere in the filing's document"],
  unexplained: ['error', 'Unexplained', "A filing's own items don't add up to its rate sheet"],
  'printed-mismatch': ['error', 'Printed totals', 'A total that a filing prints differs from the sum on record'],
  'position-mismatch': ['error', 'Position mismatch', "A rate case's figures miss their total or the return"],
  'revision-out-of-order': ['error', 'Out of order', 'A later filing has an earlier revision of a sheet'],
  accepted: ['warning', 'Accepted', 'It looked like a mistake, and was recorded all the same'],
  'revision-reused': ['warning', 'Reused revisions', 'Two filings give a sheet the same revision'],
  'missing-revisions': ['warning', 'Missing revisions', "A sheet's revision numbers skip"],
  retroactive: ['warning', 'Retroactive', 'A change starts before its filing was issued'],
  placeholder: ['warning', 'Placeholders', 'A rate is recorded as unknown'],
  'not-on-record': ['warning', 'Not on record', 'The tariff names a figure that the book lacks'],
  overdue: ['warning', 'Overdue', 'A successor was due, so answers are stale'],
  'no-rates': ['warning', 'No rates', 'A class has days with no rates'],
  'missing-month': ['warning', 'Missing month', 'An account lacks a posting for a month that others have reached'],
  'balance-changed-sign': ['warning', 'Balance changed sign', 'A balance has passed zero, and its rate runs on'],
  'balance-without-rate': ['warning', 'Balance without rate', 'A balance is left, and no rate amortizes it'],
} as const;

export type FindingCode = keyof typeof FINDINGS;

/** Holds nothing of the ledger's position or the day asked about, so that findings can be compared between answers. */
export interface Finding extends Said {
  readonly code: FindingCode;
  /** An `error` is a record that contradicts itself; a `warning`, one that is incomplete or unusual. */
  readonly severity: 'error' | 'warning';
  readonly filing: string;
  /** Null where the source is an exhibit, or is more than one sheet. */
  readonly sheet: Sheet | null;
  /** Each of these four is given where the finding is about exactly one. */
  readonly class?: string;
  readonly charge?: string;
  readonly block?: number;
  readonly component?: string;
  /** The deferral account, where it is about one. */
  readonly account?: string;
  /** Where it is about several. */
  readonly classes?: readonly string[];
  /** The days it concerns; `until` is null where they have no end. */
  readonly from?: Day;
  readonly until?: Day | null;
  readonly amount?: Figure;
}

export interface Audit extends Answer {
  readonly on: Day;
  readonly findings: readonly Finding[];
}

export const findingTitle = (code: FindingCode): string => FINDINGS[code][1];

/** A table for each kind of finding. The terminal prints every error, and up to `mostWarnings` of each other kind. */
export function findingTables(findings: readonly Finding[], mostWarnings?: number): Block[] {
  return [...new Set(findings.map(({ code }) => code))].map((code) => {
    const rows = findings.filter((finding) => finding.code === code);
    const [severity, title, meaning] = FINDINGS[code];
    return table<Finding>({
      label: title,
      heading: either(text`${code}: ${counted(rows.length, severity)}`, title),
      note: either('', text`${badge(severity)} ${meaning}`),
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
    ...asDays('from', 'until'),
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
