import type { Day } from '../../../../events/values/calendar';
import { shownColumns, type Table } from '../../../reports/table';
import { day, message, text, type Text } from '../../../reports/text';
import { plainText, type Voice } from '../../../reports/wording';
import { writeWorkbook } from '../../../reports/workbook';
import { creditsTable, type Findings } from '../report';
import type { ClassStudy } from '../study';
import type { Subject } from '../subject';
import { amortizationTable, rollForwardTable } from './accounts';
import { billTables } from './bills';
import { caseExhibits } from './case';
import { derivationTable } from './derivation';
import { classCells, determinantsTable } from './determinants';
import { proofTable } from './proof';
import { type Row, worksheet } from './worksheet';

const WIDTH = { least: 13, most: 60, note: 140 };

function notesTable({ warnings, position }: Findings, { voice }: Subject): Table<Row> {
  const line = new RegExp(`\\S.{0,${WIDTH.note}}(?=\\s|$)|\\S+`, 'g');
  const lines = warnings.flatMap((warning) => [...(plainText(message(warning), voice).match(line) ?? []), '']);
  const rows = lines.length > 0 ? lines.map((each) => [each]) : [['Every rate is filed, and no charge is left out.']];
  const note = `Prepared from the tariff records through entry ${position}.`;
  return worksheet('Notes', note, ['What these exhibits rest on, and what they leave out'], rows);
}

/** Each column is as wide as its widest cell. */
function fitted(table: Table, voice: Voice): Table {
  const columns = shownColumns(table, 'paper').map((column) => {
    const widest = table.rows.reduce<number>(
      (most, row) => Math.max(most, plainText(column.cell(row), voice).length),
      0,
    );
    const limit = table.columns.length > 1 ? WIDTH.most : WIDTH.note;
    return { ...column, characters: Math.min(limit, Math.max(WIDTH.least, widest + 2)) };
  });
  return { ...table, columns };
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
  const [impact, detail] = billTables(subject, classes, findRate);
  const ofCase: Table[] = caseExhibits(subject, studied);
  const tables: Table[] = [
    ...ofCase,
    impact,
    creditsTable(findings.credits),
    proofTable(classes, findRate),
    derivation,
    rollForwardTable(subject, today),
    amortizationTable(subject, classes),
    detail,
    determinantsTable(classes, unit),
    notesTable(findings, subject),
  ];
  const days = text` Present rates are those of ${day(subject.dayBefore)}, and new rates those of ${day(subject.day)}.`;
  const heading = (table: Table): Text =>
    text`${utility}, Advice No. ${[header.filing, ...sameDay].join(' with ')}.${!ofCase.includes(table) && days} Amounts are in ${currency}.`;
  const filled = tables.filter(({ rows }) => rows.length > 0);
  return writeWorkbook(
    filled.map((table) => ({ ...fitted(table, voice), heading: heading(table) })),
    voice,
  );
}
