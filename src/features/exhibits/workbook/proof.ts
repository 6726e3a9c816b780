import { addFigures, Exact, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { MONTHS_A_YEAR } from '../../rate-case';
import type { Case } from '../case';
import { type Priced, proofOf } from '../revenue';
import type { ClassStudy } from '../study';
import { blockName, titleOf, unitOf } from '../words';
import { addressOf, type Calculated, compared, type FigureCell, Grid, link, sumOfRun } from './grid';
import type { ClassCells, RateFinder } from './inputs';

const [QUANTITY, PRESENT] = [3, 6];

function quantityOf(
  { unit }: Case,
  { charge, quantity: figure }: Priced,
  block: number,
  cells: ClassCells,
): Calculated {
  const { customers, total, blocks } = cells;
  if (figure === UNKNOWN) return { figure };
  if (charge.per === unit) {
    const source = charge.blocks.length > 1 ? blocks.get(block) : total;
    return source && sameFigure(source.figure, figure) ? link(source) : { figure };
  }
  const isMonthly = charge.per === 'month' && new Exact(customers.figure).times(MONTHS_A_YEAR).eq(figure);
  return isMonthly ? { figure, formula: `${addressOf(customers)}*${MONTHS_A_YEAR}` } : { figure };
}

export function proofSheet(it: Case, classes: ReadonlyMap<ClassStudy, ClassCells>, rateOf: RateFinder): Grid {
  const grid = new Grid(
    'Revenue proof',
    "A year's billing units at each day's rates, with each component rounded to cents. It has no surcharge, credit or minimum bill.",
    [
      ['Class', 10],
      ['Charge and block', 34],
      ['Per', 9],
      ['Billing units', 15],
      ['Present rate', 13],
      ['New rate', 13],
      ['Present revenue', 18],
      ['New revenue', 18],
      ['Change', 17],
      ['Change, %', 11],
    ],
  );
  const totals: FigureCell[][] = [[], []];
  for (const [study, cells] of classes) {
    const { code } = study.volumes;
    const amounts: FigureCell[][] = [[], []];
    for (const { charge: name, block, sides } of proofOf(study)) {
      const shown = (sides[1] ?? sides[0]) as Priced;
      const rates = sides.map((side) => side && rateOf(side.charge, block));
      const [before, after] = sides.map((side, at) => {
        // Where the charge's unit changes, the earlier side has billing units of its own.
        const units = side?.quantity === shown.quantity ? grid.at(QUANTITY) : side?.quantity;
        const formula = rates[at] && `SUMPRODUCT(ROUND(${units}*${rates[at].parts},2))`;
        const amount = grid.place(PRESENT + at, { figure: side?.amount ?? '0.00', formula });
        amounts[at]?.push(amount);
        return amount;
      }) as [FigureCell, FigureCell];
      const label = [titleOf(name), blockName(shown.charge.blocks, block)].filter(Boolean).join(', ');
      const heads = [code, label, unitOf(shown.charge.per), quantityOf(it, shown, block, cells)];
      grid.add([...heads, ...rates.map((rate) => rate && link(rate.total)), ...compared(grid, PRESENT, before, after)]);
    }
    if (!study.bill) continue;
    const [before, after] = amounts.map((run, at) => grid.place(PRESENT + at, sumOfRun(run))) as [
      FigureCell,
      FigureCell,
    ];
    [before, after].forEach((total, at) => totals[at]?.push(total));
    grid.add([code, 'Total', '', '', '', '', ...compared(grid, PRESENT, before, after)], true);
  }
  const [before, after] = totals.map((all) => ({
    figure: addFigures(['0.00', ...all.map(({ figure }) => figure)]),
    formula: all.length > 0 ? all.map(({ cell }) => cell).join('+') : undefined,
  })) as [Calculated, Calculated];
  grid.add(['', 'All classes', '', '', '', '', ...compared(grid, PRESENT, before, after)], true);
  return grid;
}
