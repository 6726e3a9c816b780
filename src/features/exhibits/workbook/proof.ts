import { type Figure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { calculated, type Calculated, copy, given, sum } from '../../../reports/formula';
import type { Text } from '../../../reports/text';
import type { Row, Worksheet } from '../../../reports/workbook';
import { type Both, type ChargeYear, mapBoth, sumMoney, yearLines } from '../../rate-case';
import { chargeAndBlock, unitName } from '../words';
import { type BlockRates, seasonKey } from './derivation';
import type { ClassCells } from './determinants';
import { comparison, comparisonTitles } from './comparison';

const quantityIn = ({ quantities }: ChargeYear, block: number): Figure => quantities?.[block]?.toFixed() ?? UNKNOWN;

function billingUnits(charge: ChargeYear, block: number, cells: ClassCells): Calculated {
  const { customers, therms, blocks, volumes } = cells;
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

/** None for a charge that the revenue leaves out. */
function blockLine({ block, sides, shown }: BlockRates, years: Both<readonly ChargeYear[]>, cells: ClassCells): Line[] {
  const both = mapBoth(years, (side) => side.find((it) => seasonKey(it) === seasonKey(shown) && it.blocks[block]));
  const later = both[1] ?? both[0];
  if (!later) return [];
  const units = billingUnits(later, block, cells);
  const amounts = mapBoth(both, (side, at) => {
    if (!side) return given('0.00');
    // Where the charge's unit changes, the earlier side has billing units of its own.
    const own = quantityIn(side, block) === units.figure ? units : quantityIn(side, block);
    const lines = side.parts.flatMap((part) => yearLines(side, part)[block] ?? []);
    return calculated(sumMoney(lines, 'amount'))`SUMPRODUCT(ROUND(${own}*${sides[at].parts},2))`;
  });
  const names = [cells.code, chargeAndBlock(shown, block), unitName(shown.per)];
  return [[[...names, units, ...sides.map(({ charge, total }) => charge && copy(total))], amounts]];
}

function totalLine(code: string, label: string, lines: readonly Line[]): Line {
  return [
    [code, label, '', '', '', ''],
    mapBoth([0, 1] as const, (at) => sum(lines.map(([, amounts]) => amounts[at]))),
  ];
}

export function proofTable(classes: readonly ClassCells[]): Worksheet {
  const row = ([cells, amounts]: Line): Text[] => [...cells, ...comparison(amounts)];
  const byClass = classes.flatMap((cells) => {
    const { code, compared, rates } = cells;
    const lines = compared && rates.flatMap((each) => blockLine(each, compared.years, cells));
    return lines ? { lines, total: totalLine(code, 'Total', lines) } : [];
  });
  const totals = byClass.map(({ total }) => total);
  const rows = byClass.flatMap(({ lines, total }): Row[] => [...lines.map(row), { total: row(total) }]);
  return {
    name: 'Revenue proof',
    note: "A year's billing units at each day's rates, with each component rounded to cents. It has no surcharge, credit or minimum bill.",
    titles: [
      'Class',
      'Charge and block',
      'Per',
      'Billing units',
      'Present rate',
      'New rate',
      ...comparisonTitles('revenue'),
    ],
    rows: [...rows, { total: row(totalLine('', 'All classes', totals)) }],
  };
}
