import { calendarMonth } from '../../../../events/values/calendar';
import { Exact, type Figure, sameFigure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import type { SampleBill } from '../../../pricing/comparison/sample-bill';
import type { BillLine } from '../../../pricing/line';
import type { PlannedCharge } from '../../../pricing/planned-charge';
import { calculated, type Calculated, copy, given, sum } from '../../../reports/formula';
import type { Text } from '../../../reports/text';
import type { Row, Worksheet } from '../../../reports/workbook';
import { type Both, mapBoth } from '../../rate-case';
import { chargesLeftOut } from '../study';
import type { Subject } from '../subject';
import { chargeAndBlock, chargeInWords, idInWords, unitName } from '../words';
import { averageTitle, type ClassCells } from './determinants';
import { comparison, comparisonTitles } from './comparison';

type Line = readonly [label: Text, per: string, quantity: Calculated, rate: Calculated, amount: Calculated];

/** The average use that falls between a block's bounds. Undefined where the charge is billed on anything else. */
function usageIn(charge: PlannedCharge, average: Calculated, above = '0', upTo?: Figure): Calculated | undefined {
  if (charge.per !== charge.measure.unit || (charge.hasDailyBlocks && (upTo || above !== '0'))) return undefined;
  const figure = Exact.max(0, Exact.min(average.figure, upTo ?? Infinity).minus(above)).toFixed();
  const used = upTo === undefined ? copy(average) : calculated(figure)`MIN(${average},${upTo})`;
  return { ...(sameFigure(above, '0') ? used : calculated(figure)`MAX(0,${used}-${above})`), decimals: 1 };
}

/** A line whose amount is not its quantity times its rate, such as one that a cap holds back, has no formula. */
function billLine(label: Text, per: string, quantity: Calculated, rate: Calculated, figure: string): Line {
  const follows = new Exact(quantity.figure).times(rate.figure).minus(figure).abs().lte('0.005000001');
  return [label, per, quantity, rate, follows ? calculated(figure)`ROUND(${quantity}*${rate},2)` : given(figure)];
}

const sumLines = (lines: readonly Line[]): Calculated => sum(lines.map(([, , , , amount]) => amount));

/** Every block has a line, whether or not the bill reaches it, so that the formulas hold for any usage. */
function billLines(bill: SampleBill, { average, rates }: ClassCells, side: 0 | 1, month: number): Line[] {
  const lines: Line[] = [];
  const rest = new Set<BillLine>(bill.lines);
  for (const planned of bill.plan.charges) {
    const blocks = planned.runs.flatMap(({ rates: own, bounds }) => own.map((figure, at) => ({ figure, at, bounds })));
    for (const { figure, at, bounds } of blocks) {
      const line = [...rest].find(({ charge, block }) => charge === planned.charge && block === at + 1);
      const quantity =
        usageIn(planned, average, bounds[at - 1], bounds[at]) ?? (line && given(new Exact(line.quantity).toFixed()));
      if (!quantity || figure === UNKNOWN) continue;
      if (line) rest.delete(line);
      const ofBlock = rates.flatMap(({ block, sides }) => (block === at ? sides[side] : []));
      const { total, charge } =
        ofBlock.find((it) => it.charge?.charge === planned.charge && it.charge.months.includes(month)) ?? {};
      const rate = total && sameFigure(total.figure, figure) ? copy(total) : given(figure);
      const label = charge ? chargeAndBlock(charge, at) : chargeInWords(planned.charge);
      lines.push(billLine(label, unitName(planned.per), quantity, rate, line?.amount ?? '0.00'));
    }
  }
  for (const { charge, per, quantity, rate, amount } of rest) {
    const [own, above] = [new Exact(quantity), sumLines(lines)];
    const base = per !== 'dollar' ? given(own.toFixed()) : own.eq(above.figure) ? above : given(toMoney(own));
    lines.push(billLine(idInWords(charge), per, base, given(rate), amount));
  }
  return lines;
}

/** The bills side by side, and their lines. */
export function billTables(subject: Subject, classes: readonly ClassCells[]): Both<Worksheet> {
  const detail: Row[] = [];
  const month = calendarMonth(subject.day);
  const impact = classes.map((cells): Row => {
    const { code, name, customers, average, compared } = cells;
    const totals =
      compared &&
      mapBoth(compared.bills, (bill, at) => {
        const side = at === 0 ? 'Present' : 'New';
        const lines = billLines(bill, cells, at, month);
        const total = { ...sumLines(lines), figure: bill.total };
        detail.push(...lines.map((line) => [code, side, ...line]), {
          total: [code, side, 'Average monthly bill', '', '', '', total],
        });
        return copy(total);
      });
    const bills = totals ? [...comparison(totals), chargesLeftOut(cells)] : ['not compared'];
    return [code, name, copy(customers), copy(average), ...bills];
  });
  const note =
    'The average monthly bill of each class. Each is worked out on the sheet Bill detail. See also the sheet Notes.';
  const leftOut = classes.some(chargesLeftOut) ? ['Charges left out'] : [];
  const titles = ['Class', 'Name', 'Customers', averageTitle(subject.unit), ...comparisonTitles('bill'), ...leftOut];
  const lineTitles = ['Class', 'Rates', 'Charge and block', 'Per', 'Quantity', 'Rate', 'Amount'];
  return [
    { name: 'Bill impact', note, titles, rows: impact },
    { name: 'Bill detail', note: 'Each line is rounded to cents, as on a bill.', titles: lineTitles, rows: detail },
  ];
}
