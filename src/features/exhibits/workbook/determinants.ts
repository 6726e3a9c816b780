import { Exact } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { type Unit, UNITS } from '../../../../events/values/units';
import { calculated, type Calculated, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import type { ClassStudy } from '../study';
import { type Row, worksheet } from './worksheet';

/** A class, with the cells that hold its determinants. */
export interface ClassCells extends ClassStudy {
  readonly code: string;
  /** By the block's index. Empty where one row gives the class's usage. */
  readonly blocks: ReadonlyMap<number, Calculated>;
  readonly therms: Calculated;
  readonly customers: Calculated;
  readonly average: Calculated;
}

export function classCells(study: ClassStudy): ClassCells {
  const { code, rows, therms: total, customers: count = '0', average_therms: stated } = study.volumes;
  const blocks = new Map(rows.length > 1 ? rows.map((row) => [(row.block ?? 1) - 1, given(row.therms)]) : []);
  const [therms, customers] = [blocks.size > 0 ? sum([...blocks.values()], '0') : given(total), given(count)];
  const average =
    stated === undefined && Number(count) > 0
      ? calculated(new Exact(total).div(count).div(12).toSignificantDigits(15).toFixed())`${therms}/${customers}/12`
      : given(stated ?? '0');
  return { ...study, code, blocks, therms, customers, average: { ...average, decimals: 1 } };
}

export const averageTitle = (unit: Unit): string => `${capitalized(UNITS[unit].many)} in the average month`;

export function determinantsTable(classes: readonly ClassCells[], unit: Unit): Table<Row> {
  const rows = classes.flatMap(({ code, name, blocks, therms, customers, average }): Row[] => [
    ...[...blocks].map(([at, used]) => [code, '', at + 1, used]),
    { total: [code, name, 'All', therms, customers, average] },
  ]);
  const titles = ['Class', 'Name', 'Block', `${capitalized(UNITS[unit].many)} a year`, 'Customers', averageTitle(unit)];
  return worksheet(
    'Determinants',
    'A year of billing. The bills and the revenue follow from these figures.',
    titles,
    rows,
  );
}
