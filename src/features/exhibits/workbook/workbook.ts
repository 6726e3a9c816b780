import type { Day } from '../../../../events/values/calendar';
import type { Table } from '../../../reports/table';
import { day, message, text } from '../../../reports/text';
import { plainText } from '../../../reports/wording';
import { writeWorkbook } from '../../../reports/workbook';
import { creditsTable, type Exhibits } from '../report';
import type { ClassStudy } from '../study';
import type { Subject } from '../subject';
import { accountsAround, amortizationTable, rollForwardTable } from './accounts';
import { billTables } from './bills';
import { derivationTable } from './derivation';
import { classCells, determinantsTable } from './determinants';
import { proofTable } from './proof';
import { positionsAtIssue, requirementTable } from './requirement';
import { classShares, spreadTable } from './spread';

const NOTE_WIDTH = 140;

type Findings = Pick<Exhibits, 'warnings' | 'position' | 'credits'>;

function notesTable({ warnings, position }: Findings, { voice }: Subject): Table<string> {
  const line = new RegExp(`\\S.{0,${NOTE_WIDTH}}(?=\\s|$)|\\S+`, 'g');
  const rows = warnings.flatMap((warning) => [...(plainText(message(warning), voice).match(line) ?? []), '']);
  return {
    label: 'Notes',
    note: `From the ledger at position ${position}.`,
    rows: rows.length > 0 ? rows : ['Every rate is filed, and no charge is left out.'],
    columns: [
      { title: 'What these exhibits rest on, and what they leave out', characters: NOTE_WIDTH, cell: (it) => it },
    ],
  };
}

/** The working papers. */
export function exhibitsWorkbook(
  subject: Subject,
  studied: readonly ClassStudy[],
  findings: Findings,
  today: Day,
): Buffer {
  const { tariff, utility, header, unit, currency, sameDay, voice } = subject;
  const classes = studied.map(classCells);
  const [derivation, findRate] = derivationTable(tariff, classes);
  const [impact, detail] = billTables(classes, unit, findRate);
  const accounts = accountsAround(subject, today);
  const positions = positionsAtIssue(subject);
  const tables: Table[] = [
    requirementTable(positions),
    spreadTable(classShares(subject, positions, studied)),
    impact,
    creditsTable(findings.credits),
    proofTable(classes, findRate),
    derivation,
    rollForwardTable(accounts),
    amortizationTable(subject, accounts, classes),
    detail,
    determinantsTable(classes, unit),
    notesTable(findings, subject),
  ];
  const filings = [header.filing, ...sameDay].join(' with ');
  const heading = text`${utility}, Advice No. ${filings}. Present rates are those of ${day(subject.dayBefore)}, and new rates those of ${day(subject.day)}. Amounts are in ${currency}.`;
  return writeWorkbook(
    tables.flatMap((table) => (table.rows.length > 0 ? { ...table, heading } : [])),
    voice,
  );
}
