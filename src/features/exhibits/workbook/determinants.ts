import { Exact } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { type Unit, UNITS } from '../../../../events/values/units';
import { type Calculated, calculated, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import type { ClassStudy } from '../study';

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

export function determinantsTable(
  classes: readonly ClassCells[],
  unit: Unit,
): Table<Partial<ClassCells> & { block?: number }> {
  const many = capitalized(UNITS[unit].many);
  return {
    label: 'Determinants',
    note: 'A year of billing, as given. The bills and the revenue follow from these figures.',
    rows: classes.flatMap((it) => [
      ...[...it.blocks].map(([at, therms]) => ({ code: it.code, block: at + 1, therms })),
      it,
    ]),
    rowStyle: ({ block }) => block === undefined && 'total',
    columns: [
      { title: 'Class', cell: ({ code }) => code },
      { title: 'Name', characters: 52, cell: ({ name }) => name },
      { title: 'Block', cell: ({ block }) => block ?? 'All' },
      { title: `${many} a year`, cell: ({ therms }) => therms },
      { title: 'Customers', cell: ({ customers }) => customers },
      { title: `${many} in the average month`, characters: 16, cell: ({ average }) => average },
    ],
  };
}
