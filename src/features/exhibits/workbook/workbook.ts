import type { Day } from '../../../../events/values/calendar';
import type { Warning } from '../../../../projections/timeline/evidence';
import { XlsxEncoder } from '../../../tables/xlsx/xlsx-encoder';
import type { Case } from '../case';
import type { ClassStudy } from '../study';
import { longDate } from '../words';
import { accountsOf, amortizationSheet, rollForwardSheet } from './accounts';
import { billSheets } from './bills';
import { Grid } from './grid';
import { derivationSheet, determinantsSheet } from './inputs';
import { proofSheet } from './proof';

const NOTE_WIDTH = 140;

function notesSheet(warnings: readonly Warning[], position: number, { header }: Case): Grid {
  const about = `From the book ${header.book} at position ${position}.`;
  const grid = new Grid('Notes', about, [['What these exhibits rest on, and what they leave out', NOTE_WIDTH]]);
  for (const { message } of warnings) {
    for (const line of message.match(new RegExp(`\\S.{0,${NOTE_WIDTH}}(?=\\s|$)|\\S+`, 'g')) ?? []) grid.add([line]);
    grid.add([]);
  }
  if (warnings.length === 0) grid.add(['Every rate is filed, and no charge is left out.']);
  return grid;
}

/** The working papers. Each formula's value is stored with it, worked out exactly. */
export function workbookOf(
  it: Case,
  classes: readonly ClassStudy[],
  notes: { warnings: readonly Warning[]; position: number },
  today: Day,
): Buffer {
  const [determinants, cells] = determinantsSheet(it, classes);
  const [derivation, rateOf] = derivationSheet(it, classes);
  const [impact, detail] = billSheets(it, cells, rateOf);
  const accounts = accountsOf(it, today);
  const amortization = amortizationSheet(it, accounts, cells);
  const grids = [
    ...[impact, proofSheet(it, cells, rateOf), derivation, rollForwardSheet(accounts)],
    ...(amortization.rows.length > 0 ? [amortization] : []),
    ...[detail, determinants, notesSheet(notes.warnings, notes.position, it)],
  ];
  const subject = `${it.utility}, Advice No. ${it.header.filing}. Present rates are those of ${longDate(it.eve)}, and new rates those of ${longDate(it.day)}. Amounts are in ${it.currency}.`;
  let encoder: XlsxEncoder | undefined;
  for (const { name, about, columns: titles, rows } of grids) {
    const columns = titles.map(([title, width]) => ({ title, width }));
    const heading = [
      name,
      subject,
      about + (name === impact.name && notes.warnings.length > 0 ? ' See also the sheet Notes.' : ''),
    ];
    encoder?.nextSheet(columns, heading);
    encoder ??= new XlsxEncoder(
      columns,
      grids.map((grid) => grid.name),
      heading,
    );
    for (const row of rows) {
      for (const cell of row) encoder.worked(cell);
      encoder.endRow();
    }
  }
  return Buffer.from(encoder?.finish() ?? []);
}
