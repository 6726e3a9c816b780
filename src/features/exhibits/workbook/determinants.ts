import { Exact } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { type Unit, UNITS } from '../../../../events/values/units';
import { calculated, type Calculated, given, sum } from '../../../reports/formula';
import type { Row, Worksheet } from '../../../reports/workbook';
import type { ClassStudy } from '../study';
import { type BlockRates, classRates } from './derivation';

/** A class, with the cells that hold its determinants and its rates. */
export interface ClassCells extends ClassStudy {
  readonly code: string;
  /** By the block's index. Empty where one row gives the class's usage. */
  readonly blocks: ReadonlyMap<number, Calculated>;
  readonly therms: Calculated;
  readonly customers: Calculated;
  readonly average: Calculated;
  readonly rates: BlockRates[];
}

export function classCells(study: ClassStudy, components: readonly string[]): ClassCells {
  const { code, rows, therms: total, customers: count = '0', average_therms: stated } = study.volumes;
  const blocks = new Map(rows.length > 1 ? rows.map((row) => [(row.block ?? 1) - 1, given(row.therms)]) : []);
  const [therms, customers] = [blocks.size > 0 ? sum([...blocks.values()], '0') : given(total), given(count)];
  const average =
    stated === undefined && Number(count) > 0
      ? calculated(new Exact(total).div(count).div(12).toSignificantDigits(15).toFixed())`${therms}/${customers}/12`
      : given(stated ?? '0');
  const rates = classRates(study, components);
  return { ...study, code, rates, blocks, therms, customers, average: { ...average, decimals: 1 } };
}

export const averageTitle = (unit: Unit): string => `${capitalized(UNITS[unit].many)} in the average month`;

export function determinantsTable(classes: readonly ClassCells[], unit: Unit): Worksheet {
  const rows = classes.flatMap(({ code, name, blocks, therms, customers, average }): Row[] => [
    ...[...blocks].map(([at, used]) => [code, '', at + 1, used]),
    { total: [code, name, 'All', therms, customers, average] },
  ]);
  const titles = ['Class', 'Name', 'Block', `${capitalized(UNITS[unit].many)} a year`, 'Customers', averageTitle(unit)];
  const note = 'A year of billing. The bills and the revenue follow from these figures.';
  return { name: 'Determinants', note, titles, rows };
}
