import { Exact, sameFigure, toMoney } from '../../../../events/values/figure';
import { UNITS } from '../../../../events/values/units';
import type { Charge } from '../../../../projections/timeline/charges';
import type { SampleBill } from '../../../pricing/comparison/sample-bill';
import type { BillLine } from '../../../pricing/line';
import type { PlannedLine } from '../../../pricing/plan';
import type { Case } from '../case';
import type { ClassStudy } from '../study';
import { blockName, titleOf, unitOf } from '../words';
import { addressOf, type Calculated, compared, type FigureCell, Grid, link, sumOfRun } from './grid';
import type { ClassCells, RateFinder } from './inputs';

const [QUANTITY, RATE, AMOUNT] = [4, 5, 6];

/** The average use that falls in the line's block. Undefined where the line is billed on anything else. */
function usageIn({ per, unit, blocksPer, above, upTo }: PlannedLine, average: FigureCell): Calculated | undefined {
  if (per !== unit || (blocksPer !== 'month' && (upTo !== null || above !== '0'))) return undefined;
  const used = upTo === null ? addressOf(average) : `MIN(${addressOf(average)},${upTo})`;
  const figure = Exact.max(0, Exact.min(average.figure, upTo ?? Infinity).minus(above)).toFixed();
  return { figure, formula: sameFigure(above, '0') ? used : `MAX(0,${used}-${above})`, decimals: 1 };
}

/** A line whose amount is not its quantity times its rate, such as one that a cap holds back, has no formula. */
function addLine(
  grid: Grid,
  labels: readonly string[],
  quantity: Calculated,
  rate: Calculated,
  figure: string,
): FigureCell {
  const follows = new Exact(quantity.figure).times(rate.figure).minus(figure).abs().lte('0.005000001');
  const amount = grid.place(AMOUNT, {
    figure,
    formula: follows ? `ROUND(${grid.at(QUANTITY)}*${grid.at(RATE)},2)` : undefined,
  });
  grid.add([...labels, quantity, rate, amount]);
  return amount;
}

function addBill(
  grid: Grid,
  heads: readonly string[],
  bill: SampleBill,
  charges: readonly Charge[],
  average: FigureCell,
  rateOf: RateFinder,
): FigureCell {
  const amounts: FigureCell[] = [];
  const rest = new Set<BillLine>(bill.lines);
  for (const planned of bill.plan.lines) {
    const line = [...rest].find(({ charge, block }) => charge === planned.charge && block === planned.block);
    const quantity = usageIn(planned, average) ?? (line && { figure: new Exact(line.quantity).toFixed() });
    if (!quantity || planned.refusal !== undefined) continue;
    if (line) rest.delete(line);
    const charge = charges.find((it) => it.charge === planned.charge);
    const total = charge && rateOf(charge, planned.block - 1)?.total;
    const rate = total && sameFigure(total.figure, planned.rate) ? link(total) : { figure: planned.rate };
    const label = [titleOf(planned.charge), blockName(charge?.blocks ?? [], planned.block - 1)]
      .filter(Boolean)
      .join(', ');
    amounts.push(addLine(grid, [...heads, label, unitOf(planned.per)], quantity, rate, line?.amount ?? '0.00'));
  }
  for (const { charge, per, quantity, rate, amount } of rest) {
    const [own, above] = [new Exact(quantity), sumOfRun(amounts)];
    const base =
      per === 'dollar' && own.eq(above.figure) ? above : { figure: per === 'dollar' ? toMoney(own) : own.toFixed() };
    amounts.push(addLine(grid, [...heads, titleOf(charge), per], base, { figure: rate }, amount));
  }
  const total = grid.place(AMOUNT, { ...sumOfRun(amounts), figure: bill.total });
  grid.add([...heads, 'Average monthly bill', '', '', '', total], true);
  return total;
}

export function billSheets(
  { unit }: Case,
  cells: ReadonlyMap<ClassStudy, ClassCells>,
  rateOf: RateFinder,
): [Grid, Grid] {
  const impact = new Grid(
    'Bill impact',
    'The average monthly bill of each class. Each is worked out on the sheet Bill detail.',
    [
      ['Class', 10],
      ['Name', 52],
      ['Customers', 12],
      [`${titleOf(UNITS[unit].many)} in the average month`, 16],
      ['Present bill', 14],
      ['New bill', 14],
      ['Change', 12],
      ['Change, %', 11],
    ],
  );
  const detail = new Grid('Bill detail', 'Each line is rounded to cents, as on a bill.', [
    ['Class', 10],
    ['Rates', 10],
    ['Charge and block', 40],
    ['Per', 10],
    ['Quantity', 14],
    ['Rate', 14],
    ['Amount', 14],
  ]);
  for (const [
    {
      volumes: { code },
      name,
      charges,
      bill,
    },
    { customers, average },
  ] of cells) {
    const total = (side: 0 | 1, sample: SampleBill): Calculated =>
      link(addBill(detail, [code, side === 0 ? 'Present' : 'New'], sample, charges[side], average, rateOf));
    const bills = bill ? compared(impact, 4, total(0, bill.sides[0]), total(1, bill.sides[1])) : ['not compared'];
    impact.add([code, name, link(customers), link(average), ...bills]);
  }
  return [impact, detail];
}
