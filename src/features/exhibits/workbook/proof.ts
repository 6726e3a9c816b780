import { type Figure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { calculated, type Calculated, copy, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import type { Text } from '../../../reports/text';
import { type Both, type ChargeYear, mapBoth, sumMoney, yearLines } from '../../rate-case';
import { chargeAndBlock, unitName } from '../words';
import { type BlockPair, pairBlocks, type RateFinder } from './derivation';
import type { ClassCells } from './determinants';
import { comparison, comparisonTitles, type Row, worksheet } from './worksheet';

const quantityIn = ({ quantities }: ChargeYear, block: number): Figure => quantities?.[block]?.toFixed() ?? UNKNOWN;

function billingUnits(
  charge: ChargeYear,
  block: number,
  { customers, therms, blocks, volumes }: ClassCells,
): Calculated {
  const quantity = quantityIn(charge, block);
  if (charge.per === volumes.unit) {
    const source = charge.blocks.length > 1 ? blocks.get(block) : therms;
    return source && sameFigure(source.figure, quantity) ? copy(source) : given(quantity);
  }
  const months = String(charge.months.length);
  return charge.per === 'month' ? calculated(quantity)`${customers}*${months}` : given(quantity);
}

/** A row's first cells, and its revenue on each side. */
type Line = readonly [cells: Text[], amounts: Both<Calculated>];

function blockLine({ block, sides, shown }: BlockPair<ChargeYear>, cells: ClassCells, findRate: RateFinder): Line {
  const units = billingUnits(shown, block, cells);
  const rates = mapBoth(sides, (side, at) => side && findRate(cells.code, at, side.charge, block, side.months[0]));
  const amounts = mapBoth(sides, (side, at) => {
    if (!side || !rates[at]) return given('0.00');
    // Where the charge's unit changes, the earlier side has billing units of its own.
    const own = quantityIn(side, block) === units.figure ? units : quantityIn(side, block);
    const lines = side.parts.flatMap((part) => yearLines(side, part)[block] ?? []);
    return calculated(sumMoney(lines, 'amount'))`SUMPRODUCT(ROUND(${own}*${rates[at].parts},2))`;
  });
  const names = [cells.code, chargeAndBlock(shown, block), unitName(shown.per)];
  return [[...names, units, ...rates.map((rate) => rate && copy(rate.total))], amounts];
}

function totalLine(code: string, label: string, lines: readonly Line[]): Line {
  return [
    [code, label, '', '', '', ''],
    mapBoth([0, 1] as const, (at) => sum(lines.map(([, amounts]) => amounts[at]))),
  ];
}

export function proofTable(classes: readonly ClassCells[], findRate: RateFinder): Table<Row> {
  const row = ([cells, amounts]: Line): Text[] => [...cells, ...comparison(amounts)];
  const byClass = classes.flatMap((cells) => {
    const lines = cells.compared && pairBlocks(cells.compared.years).map((pair) => blockLine(pair, cells, findRate));
    return lines ? { lines, total: totalLine(cells.code, 'Total', lines) } : [];
  });
  const totals = byClass.map(({ total }) => total);
  const rows = byClass.flatMap(({ lines, total }): Row[] => [...lines.map(row), { total: row(total) }]);
  return worksheet(
    'Revenue proof',
    "A year's billing units at each day's rates, with each component rounded to cents. It has no surcharge, credit or minimum bill.",
    ['Class', 'Charge and block', 'Per', 'Billing units', 'Present rate', 'New rate', ...comparisonTitles('revenue')],
    [...rows, { total: row(totalLine('', 'All classes', totals)) }],
  );
}
