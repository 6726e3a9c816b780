import { Exact, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { type Calculated, calculated, copy, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import type { Text } from '../../../reports/text';
import { type Priced, type ProofLine, proofLines } from '../revenue';
import { chargeAndBlock, unitName } from '../words';
import { compare, type Comparison, comparisonColumns } from './comparison';
import type { RateFinder } from './derivation';
import type { ClassCells } from './determinants';

interface Row extends Comparison {
  readonly code?: string;
  readonly label: Text;
  readonly per?: string;
  readonly units?: Calculated;
  readonly rates?: readonly (Calculated | undefined)[];
}

function billingUnits({ charge, quantity }: Priced, block: number, cells: ClassCells): Calculated {
  const { customers, therms, blocks, volumes } = cells;
  if (quantity === UNKNOWN) return given(quantity);
  if (charge.per === volumes.unit) {
    const source = charge.blocks.length > 1 ? blocks.get(block) : therms;
    return source && sameFigure(source.figure, quantity) ? copy(source) : given(quantity);
  }
  const isMonthly = charge.per === 'month' && new Exact(customers.figure).times(12).eq(quantity);
  return isMonthly ? calculated(quantity)`${customers}*12` : given(quantity);
}

function blockRow({ block, sides }: ProofLine, cells: ClassCells, findRate: RateFinder): Row {
  const shown = (sides[1] ?? sides[0]) as Priced;
  const units = billingUnits(shown, block, cells);
  const rates = sides.map((side) => side && findRate(side.charge, block));
  const [before, after] = sides.map((side, at) => {
    if (!side || !rates[at]) return given('0.00');
    // Where the charge's unit changes, the earlier side has billing units of its own.
    const own = side.quantity === shown.quantity ? units : side.quantity;
    return calculated(side.amount)`SUMPRODUCT(ROUND(${own}*${rates[at].parts},2))`;
  }) as [Calculated, Calculated];
  const names = { code: cells.code, label: chargeAndBlock(shown.charge, block), per: unitName(shown.charge.per) };
  return { ...names, units, rates: rates.map((rate) => rate && copy(rate.total)), ...compare(before, after) };
}

function totalRow(label: string, rows: readonly Row[], code?: string): Row {
  return { code, label, ...compare(sum(rows.map(({ before }) => before)), sum(rows.map(({ after }) => after))) };
}

export function proofTable(classes: readonly ClassCells[], findRate: RateFinder): Table<Row> {
  const byClass = classes
    .filter(({ bill }) => bill)
    .map((cells) => {
      const rows = proofLines(cells).map((line) => blockRow(line, cells, findRate));
      return { rows, total: totalRow('Total', rows, cells.code) };
    });
  const totals = byClass.map(({ total }) => total);
  return {
    label: 'Revenue proof',
    note: "A year's billing units at each day's rates, with each component rounded to cents. It has no surcharge, credit or minimum bill.",
    rows: [...byClass.flatMap(({ rows, total }) => [...rows, total]), totalRow('All classes', totals)],
    rowStyle: ({ units }) => !units && 'total',
    columns: [
      { title: 'Class', cell: ({ code }) => code },
      { title: 'Charge and block', characters: 34, cell: ({ label }) => label },
      { title: 'Per', cell: ({ per }) => per },
      { title: 'Billing units', cell: ({ units }) => units },
      { title: 'Present rate', cell: ({ rates }) => rates?.[0] },
      { title: 'New rate', cell: ({ rates }) => rates?.[1] },
      ...comparisonColumns('revenue'),
    ],
  };
}
