import { quoted, RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { mention, say } from '../../../events/values/wording';
import { readCellFigure } from '../../platform/tables/cell-figure';
import type { CellValue } from '../../platform/tables/convention';
import { fileFault } from '../../platform/tables/file-error';
import { titleKey } from '../../platform/tables/header';
import type { OpenTable } from '../../platform/tables/open-table';
import type { Rows } from '../../platform/tables/rows';
import type { CellReader } from './cell-reader';
import { QUANTITY_COLUMNS, type Unit, UNITS, USAGE_COLUMNS } from './columns';
import type { UsageSettings } from './settings';

export interface Quantity {
  readonly unit: Unit;
  readonly amount: Figure;
}

const UNIT_NAMES = new Map(
  UNITS.flatMap((unit) => [unit, ...USAGE_COLUMNS[unit]].map((name) => [titleKey(name), unit] as const)),
);

export function isVolume(unit: Unit | undefined): boolean {
  return unit === 'ccf' || unit === 'mcf';
}

/** Reads a row's usage and its other figures exactly. A bad cell throws a `RatebookError` that names its column. */
export class Quantities {
  /** The usage columns, the best first. One with no unit takes it from the `unit` column, or the setting. */
  readonly columns: readonly { readonly place: number; readonly unit: Unit | undefined }[];
  readonly unitPlace: number;
  private readonly statedUnit: Unit | undefined;
  private readonly titles: readonly string[];

  constructor(
    { name, titles, places }: OpenTable<string>,
    private readonly cells: CellReader,
    { unit: statedUnit, thermFactor }: UsageSettings,
  ) {
    this.statedUnit = statedUnit;
    this.titles = titles;
    this.unitPlace = places.get('unit') ?? -1;
    const found = QUANTITY_COLUMNS.filter((column) => places.has(column));
    const isUnstated = this.unitPlace < 0 && statedUnit === undefined;
    if (isUnstated && found.every((column) => column === 'usage')) {
      const reason = say`the column ${quoted(titles[places.get('usage') ?? -1])} names no unit. Give ${mention('unit')}: therms, ccf, mcf or dth.`;
      throw fileFault('ambiguous', name, undefined, reason, 'unit');
    }
    this.columns = found
      .filter((column) => column !== 'usage' || !isUnstated)
      .map((column) => ({
        place: places.get(column) ?? -1,
        unit: column !== 'usage' ? column : this.unitPlace < 0 ? statedUnit : undefined,
      }));
    if (thermFactor === undefined && !places.has('therm_factor') && this.columns.every(({ unit }) => isVolume(unit))) {
      const reason = say`the usage is a volume. Give ${mention('thermFactor')}, the therms in a CCF as the bill prints it, or add a therm_factor column.`;
      throw fileFault('ambiguous', name, undefined, reason, 'thermFactor');
    }
  }

  /** Nothing for an empty cell. */
  figure(rows: Rows, row: number, place: number): Figure | undefined {
    return this.checked(this.cells.figureValue(rows, row, place), place);
  }

  /** One of several figures in a cell. */
  figureIn(text: string, place: number): Figure | undefined {
    return this.checked(readCellFigure(text, this.cells.decimal, undefined), place);
  }

  private checked(value: CellValue | undefined, place: number): Figure | undefined {
    if (typeof value === 'object')
      throw new RatebookError('bad-cell', say`${this.titles[place] ?? ''}: ${value.reason}`);
    return value;
  }

  usage(rows: Rows, row: number): Quantity {
    for (const { place, unit } of this.columns) {
      const amount = this.figure(rows, row, place);
      if (amount !== undefined) return { amount, unit: unit ?? this.unitOf(rows.text(row, this.unitPlace)) };
    }
    throw new RatebookError('bad-cell', `${this.titles[this.columns[0]?.place ?? -1] ?? ''}: the usage is missing.`);
  }

  unitOf(text: string): Unit {
    const unit = text === '' ? this.statedUnit : UNIT_NAMES.get(titleKey(text));
    if (unit) return unit;
    const reason =
      text === '' ? say`it is missing. Give ${mention('unit')}.` : `${quoted(text)} is not therms, CCF, Mcf or Dth.`;
    throw new RatebookError('bad-cell', say`${this.titles[this.unitPlace] ?? ''}: ${reason}`);
  }
}
