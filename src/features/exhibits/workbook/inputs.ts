import { ROLES } from '../../../../events/filings/kinds';
import { decimalsOf, Exact, subtractFigures, UNKNOWN } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import { compareNames } from '../../../../projections/ordering/natural-order';
import { type Charge, rateOfPart } from '../../../../projections/timeline/charges';
import { MONTHS_A_YEAR } from '../../rate-case';
import type { Case } from '../case';
import { blocksOf } from '../revenue';
import type { ClassStudy } from '../study';
import { blockName, titleOf, unitOf } from '../words';
import { addressOf, type Calculated, type FigureCell, Grid } from './grid';

/** Where one class's determinants are. */
export interface ClassCells {
  readonly customers: FigureCell;
  readonly total: FigureCell;
  readonly average: FigureCell;
  readonly blocks: ReadonlyMap<number, FigureCell>;
}

export function determinantsSheet({ unit }: Case, classes: readonly ClassStudy[]): [Grid, Map<ClassStudy, ClassCells>] {
  const many = titleOf(UNITS[unit].many);
  const grid = new Grid(
    'Determinants',
    'A year of billing, as given. The bills and the revenue follow from these figures.',
    [
      ['Class', 10],
      ['Name', 52],
      ['Block', 8],
      [`${many} a year`, 16],
      ['Customers', 12],
      [`${many} in the average month`, 16],
    ],
  );
  const cells = classes.map((study): [ClassStudy, ClassCells] => {
    const { code, rows, therms, customers: count = '0', average_therms: given } = study.volumes;
    const blocks = new Map<number, FigureCell>();
    for (const row of rows.length > 1 ? rows : []) {
      blocks.set((row.block ?? 1) - 1, grid.place(3, { figure: row.therms }));
      grid.add([code, '', String(row.block), { figure: row.therms }]);
    }
    const formula = blocks.size > 0 ? `SUM(${grid.at(3, -blocks.size)}:${grid.at(3, -1)})` : undefined;
    const [total, customers] = [grid.place(3, { figure: therms, formula }), grid.place(4, { figure: count })];
    const worked = (): Calculated => ({
      figure: new Exact(therms).div(count).div(MONTHS_A_YEAR).toSignificantDigits(15).toFixed(),
      formula: `${total.cell}/${customers.cell}/${MONTHS_A_YEAR}`,
    });
    const average = grid.place(5, {
      ...(given === undefined && Number(count) > 0 ? worked() : { figure: given ?? '0' }),
      decimals: 1,
    });
    grid.add([code, study.name, 'All', total, customers, average], true);
    return [study, { customers, total, average, blocks }];
  });
  return [grid, new Map(cells)];
}

/** Where a block's billing rate is, and the run of cells that has its components. */
export interface RateCells {
  readonly total: FigureCell;
  readonly parts: string;
}

export type RateFinder = (charge: Charge, block: number) => RateCells | undefined;

const FIRST_PART = 5;

export function derivationSheet({ tariff }: Case, classes: readonly ClassStudy[]): [Grid, RateFinder] {
  const rank = (id: string): number => ROLES.indexOf(tariff.component(id).role);
  const used = classes.flatMap(({ charges }) => charges.flat().flatMap(({ parts }) => parts.map((it) => it.component)));
  const components = [...new Set(used)].sort((a, b) => rank(a) - rank(b) || compareNames(a, b));
  const grid = new Grid('Rate derivation', 'Each billing rate is the sum of the components to its right.', [
    ['Class', 10],
    ['Charge and block', 44],
    ['Rates', 10],
    ['Filings', 14],
    ['Billing rate', 13],
    ...components.map((id) => [capitalized(tariff.component(id).name), 13] as const),
  ]);
  const found = new Map<Charge, RateCells[]>();
  for (const { volumes, charges } of classes) {
    for (const { charge: name, block, sides } of blocksOf(charges)) {
      const figures = sides.map((charge, side) => {
        const rates = components.map((id) => {
          const part = charge?.parts.find(({ component }) => component === id);
          return charge && part && rateOfPart(part, block, charge.blocks.length);
        });
        const run = `${grid.at(FIRST_PART)}:${grid.at(FIRST_PART + components.length - 1)}`;
        const total = grid.place(4, { figure: charge?.blocks[block]?.rate ?? '0', formula: `SUM(${run})` });
        if (charge)
          found.set(charge, [
            ...(found.get(charge) ?? []),
            { total, parts: addressOf({ sheet: grid.name, cell: run }) },
          ]);
        const shown = charge ?? sides[1 - side];
        const label = [`${titleOf(name)}, per ${unitOf(shown?.per)}`, blockName(shown?.blocks ?? [], block)]
          .filter(Boolean)
          .join(', ');
        const filings = [...new Set(charge?.parts.map(({ dated }) => dated.commit.opening.filing))].join(', ');
        grid.add([
          volumes.code,
          label,
          side === 0 ? 'Present' : 'New',
          filings,
          total,
          ...rates.map((figure) => figure && { figure }),
        ]);
        return [total.figure, ...rates];
      });
      // Against a quoted total, the change in each component is not known.
      const isQuoted = sides[0]?.parts.some(({ dated }) => dated.change.basis === 'reported');
      const changes = (figures[1] ?? []).slice(0, isQuoted ? 1 : undefined).map((after, at): Calculated | undefined => {
        const before = figures[0]?.[at];
        if (before === undefined && after === undefined) return undefined;
        const figure = subtractFigures(after ?? '0', before ?? '0');
        const decimals = figure === UNKNOWN ? 0 : decimalsOf(figure);
        return { figure, formula: `ROUND(${grid.at(4 + at, -1)}-${grid.at(4 + at, -2)},${decimals})` };
      });
      grid.add([volumes.code, '', 'Change', '', ...changes], true);
    }
  }
  return [grid, (charge, block) => found.get(charge)?.[block]];
}
