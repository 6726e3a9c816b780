import { plural } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Audit } from '../../../features/audit/audit';
import type { Finding } from '../../../features/audit/finding';
import type { Sheets } from '../../../features/audit/sheets';
import { type AnswerTable, answerTable } from '../../../tables/answer-table';
import { paragraphs, printable, table } from './table';
import { cite, footer, notes, staleBanner } from './words';

export function findingsList(findings: readonly Finding[]): string {
  const groups = [...groupBy(findings, ({ code }) => code)].map(([code, found]) => {
    const lines = found.map((each) => `  [${each.sheet ? cite(each) : each.filing}] ${each.message}`);
    return [`${code}: ${plural(found.length, found[0]?.severity ?? '')}`, ...lines].map(printable).join('\n');
  });
  return paragraphs(...groups);
}

export function showAudit(audit: Audit): string {
  const { findings, on } = audit;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const count = `${plural(errors, 'error')} and ${plural(findings.length - errors, 'warning')}`;
  return paragraphs(
    findingsList(findings),
    `Audit on ${on}: ${findings.length === 0 ? 'no findings' : count}.`,
    footer(audit),
  );
}

export function auditTable({ findings }: Audit): AnswerTable {
  const where = ['filing', 'sheet', '>revision', 'classes', 'charge', '>block', 'component', 'from', 'until'];
  return answerTable(
    ['code', 'severity', ...where, '>amount', 'message'],
    findings.map((it) => [
      ...[it.code, it.severity, it.filing, it.sheet?.number, it.sheet?.revision, it.class ?? it.classes?.join(' ')],
      ...[it.charge, it.block, it.component, it.from, it.until, it.amount, it.message],
    ]),
  );
}

export function sheetsTable({ sheets }: Sheets): AnswerTable {
  return answerTable(
    ['sheet', '>revision', 'filing', 'effective', 'due', 'title', 'doubt'],
    sheets.map((it) => [it.number, it.revision, it.filing, it.effective, it.due, it.title, it.doubt]),
  );
}

export function showSheets(answer: Sheets): string {
  const rows = answer.sheets.map(({ number, revision, filing, effective, title, doubt }) => [
    number,
    revision === 0 ? 'original' : revision,
    filing,
    effective,
    title,
    doubt,
  ]);
  return paragraphs(
    staleBanner(answer.warnings),
    `Sheets in force on ${answer.on}`,
    table(['sheet', '>revision', 'filing', 'effective', 'title', 'note'], rows),
    notes(answer.warnings),
    footer(answer),
  );
}
