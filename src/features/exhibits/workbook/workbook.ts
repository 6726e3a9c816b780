import type { Day } from '../../../../events/values/calendar';
import { day, message, text, type Text } from '../../../reports/text';
import { plainText } from '../../../reports/wording';
import { LINE_LENGTH, type Worksheet, writeWorkbook } from '../../../reports/workbook';
import { CREDIT_COLUMNS, type Findings } from '../report';
import type { ClassStudy } from '../study';
import type { Subject } from '../subject';
import { amortizationTable, rollForwardTable } from './accounts';
import { billTables } from './bills';
import { caseExhibits } from './case';
import { componentsPaid, derivationTable } from './derivation';
import { classCells, determinantsTable } from './determinants';
import { proofTable } from './proof';

function notesTable({ warnings, position }: Findings, { voice }: Subject): Worksheet {
  const line = new RegExp(`\\S.{0,${LINE_LENGTH}}(?=\\s|$)|\\S+`, 'g');
  const lines = warnings.flatMap((warning) => [...(plainText(message(warning), voice).match(line) ?? []), '']);
  const rows = lines.length > 0 ? lines.map((each) => [each]) : [['Every rate is filed, and no charge is left out.']];
  const note = `Prepared from the tariff records through entry ${position}.`;
  return { name: 'Notes', note, titles: ['What these exhibits rest on, and what they leave out'], rows };
}

function creditsTable({ credits }: Findings): Worksheet {
  const rows = credits.map((credit) => CREDIT_COLUMNS.map((column) => column.cell(credit)));
  return { name: 'Bill credits', titles: CREDIT_COLUMNS.map(({ title }) => title), rows };
}

/** The working papers. */
export function exhibitsWorkbook(
  subject: Subject,
  studied: readonly ClassStudy[],
  findings: Findings,
  today: Day,
): Buffer {
  const { tariff, utility, header, unit, currency, sameDay, voice } = subject;
  const components = componentsPaid(tariff, studied);
  const classes = studied.map((study) => classCells(study, components));
  const [impact, detail] = billTables(subject, classes);
  const ofCase = caseExhibits(subject, studied);
  const worksheets = [
    ...ofCase,
    impact,
    creditsTable(findings),
    proofTable(classes),
    derivationTable(classes, components),
    rollForwardTable(subject, today),
    amortizationTable(subject, classes),
    detail,
    determinantsTable(classes, unit),
    notesTable(findings, subject),
  ];
  const days = text` Present rates are those of ${day(subject.dayBefore)}, and new rates those of ${day(subject.day)}.`;
  const advice = `${utility}, Advice No. ${[header.filing, ...sameDay].join(' with ')}.`;
  const heading = (worksheet: Worksheet): Text => [
    advice,
    !ofCase.includes(worksheet) && days,
    ` Amounts are in ${currency}.`,
  ];
  const filled = worksheets.flatMap((it) => (it.rows.length > 0 ? { ...it, heading: heading(it) } : []));
  return writeWorkbook(filled, voice);
}
