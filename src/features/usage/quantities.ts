import { quoted, RatebookError } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import { needsFactor, type Unit, UNIT_OF_FIELD, type UnitField, UNITS } from '../../../events/values/units';
import { mention, say, type Words } from '../../../events/values/wording';
import { readCellFigure } from '../../tables/cell-figure';
import { type GasUnit, isSameUnit, namesOtherUnit, readGasUnit, shifted, unitInTitle } from '../../tables/cell-unit';
import type { CellValue } from '../../tables/convention';
import { fileFault } from '../../platform/file-error';
import type { OpenTable } from '../../tables/open-table';
import type { Rows } from '../../tables/rows';
import { inUnit } from '../../pricing/metered';
import type { CellReader } from './cell-reader';
import { FACTOR_COLUMNS, findPlaces, QUANTITY_COLUMNS, UNIT_FIELDS } from './columns';
import type { UsageSettings } from './settings';
import type { Sample } from './sample';

interface Quantity {
  readonly unit: UnitField;
  readonly amount: Figure;
}

const NO_AMOUNT = /^(?!#(?!N\/A))\D*$/;
const MARKED = /^[~*]? ?([-(]?\d[\d.,' ]*\)?)(\D.*)?$/;
const READ_TYPE = /\*|\(?\b(e|est|estimated?|a|act|actual)\b\.?\)?/gi;

/** Parts a cell such as `20 therms`, `20 E` or `20*` into its figure and its unit. */
function splitMarked(text: string): { figure: string; unit: GasUnit | undefined } | undefined {
  const [, figure, mark = ''] = (text.length <= 80 && MARKED.exec(text.normalize('NFKC'))) || [];
  const name = mark.replace(READ_TYPE, '').trim();
  const unit = readGasUnit(name);
  return figure !== undefined && (name === '' || unit) ? { figure: figure.trim(), unit } : undefined;
}

const plainField = (named: GasUnit | undefined): UnitField | undefined =>
  named?.shift === 0 ? UNITS[named.unit].field : undefined;

interface UsageColumn {
  readonly place: number;
  /** The unit that its title names. */
  readonly titled: GasUnit | undefined;
  /** Set where every row is in this unit of ours, unless its cell names another, and no factor multiplies it. */
  readonly unit: UnitField | undefined;
}

/** A row's usage is in the first of these that is filled: the book's own unit, then what needs no therm factor. */
function bestFirst(places: ReadonlyMap<string, number>, unit: Unit): (typeof QUANTITY_COLUMNS)[number][] {
  const rank = (column: UnitField | 'usage'): number =>
    column === 'usage' ? 2 : UNIT_OF_FIELD[column] === unit ? 0 : needsFactor(UNIT_OF_FIELD[column], unit) ? 3 : 1;
  const found = QUANTITY_COLUMNS.filter((column) => places.has(column));
  // Beside a column of gas, one of kWh is electricity.
  return found
    .filter((column) => column !== 'kwh' || unit === 'kwh' || found.length === 1)
    .sort((a, b) => rank(a) - rank(b));
}

const MAY_BE_ELECTRICITY = say`kWh may be electricity. If it is gas, give ${mention('unit', 'kwh')}.`;

/** Reads a row's usage and its other figures exactly. A bad cell throws a `RatebookError` that names its column. */
export class Quantities {
  /** The usage columns, the best first. */
  readonly columns: readonly UsageColumn[];
  readonly unitPlace: number;
  private readonly stated: GasUnit | undefined;
  private readonly titles: readonly string[];
  private readonly billedPlace: number;
  private readonly thermFactor: { readonly place: number; readonly stated: Figure | undefined };
  private readonly isKwhGas: boolean;
  readonly factorPlaces: readonly number[];

  constructor(
    { name, titles, places, sample }: OpenTable<string> & { readonly sample?: Sample },
    private readonly cells: CellReader,
    { unit: statedUnit, thermFactor }: UsageSettings,
    /** The book's unit. */
    readonly unit: Unit,
  ) {
    this.stated = statedUnit && { unit: UNIT_OF_FIELD[statedUnit], shift: 0 };
    this.titles = titles;
    this.unitPlace = places.get('unit') ?? -1;
    this.billedPlace = places.get('billed') ?? -1;
    this.thermFactor = { place: places.get('therm_factor') ?? -1, stated: thermFactor };
    this.factorPlaces = findPlaces(places, FACTOR_COLUMNS);
    const usage = places.get('usage') ?? -1;
    const hasMarks = sample?.mostly(usage, (text) => splitMarked(text)?.unit) === true;
    this.columns = bestFirst(places, unit).flatMap((field) => {
      const place = places.get(field) ?? -1;
      const titled =
        field === 'usage'
          ? (unitInTitle(titles[place] ?? '') ?? readGasUnit(sample?.units[place] ?? ''))
          : { unit: UNIT_OF_FIELD[field], shift: 0 };
      const isByRow = this.unitPlace >= 0 && (place === usage || usage < 0);
      const fixed = isByRow || (place === usage && hasMarks) ? undefined : (titled ?? this.stated);
      const isKnown = fixed !== undefined || isByRow || hasMarks;
      return isKnown ? [{ place, titled, unit: this.factorPlaces.length > 0 ? undefined : plainField(fixed) }] : [];
    });
    if (this.columns.length === 0) {
      const reason = say`the column ${quoted(titles[usage])} names no unit. Give ${mention('unit')}: ${UNIT_FIELDS.join(', ')}.`;
      throw fileFault('ambiguous', name, undefined, reason, 'unit');
    }
    // `kwh` is our own name for the column, and rows of another service are left out before they are read.
    this.isKwhGas =
      unit === 'kwh' ||
      statedUnit === 'kwh' ||
      places.has('service') ||
      /^kwh$|[Gg]as|GAS/.test(titles[places.get('kwh') ?? -1] ?? '');
    const fields = this.columns.map((column) => column.unit ?? (column.titled && UNITS[column.titled.unit].field));
    if (!this.isKwhGas && fields.every((field) => field === 'kwh'))
      throw fileFault('ambiguous', name, undefined, MAY_BE_ELECTRICITY, 'unit');
    const isAcross = fields.every((field) => field && needsFactor(UNIT_OF_FIELD[field], unit));
    if (thermFactor === undefined && !places.has('therm_factor') && isAcross) {
      const kind = UNITS[unit].family === 'energy' ? 'a volume' : `energy, and the rates are per ${UNITS[unit].one}`;
      const reason = say`the usage is ${kind}. Give ${mention('thermFactor')}, the therms in a CCF as the bill prints it, or add a therm_factor column.`;
      throw fileFault('ambiguous', name, undefined, reason, 'thermFactor');
    }
  }

  billed(rows: Rows, row: number): Figure | undefined {
    return this.amount(rows, row, this.billedPlace);
  }

  /** An amount of money. Words such as "Not Available" give none, but a spreadsheet's error code is refused. */
  amount(rows: Rows, row: number, place: number): Figure | undefined {
    return NO_AMOUNT.test(rows.text(row, place)) ? undefined : this.figure(rows, row, place);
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
    for (const column of this.columns) {
      const { place } = column;
      const value = this.cells.figureValue(rows, row, place);
      const marked = typeof value === 'object' ? splitMarked(rows.text(row, place)) : undefined;
      const amount = this.checked(marked ? this.cells.figureIn(marked.figure) : value, place);
      if (amount === undefined) continue;
      const { unit, shift } = this.rowUnit(column, rows, row, marked?.unit);
      return { unit: UNITS[unit].field, amount: this.multiplied(shifted(amount, shift), rows, row) };
    }
    throw new RatebookError('bad-cell', `${this.titles[this.columns[0]?.place ?? -1] ?? ''}: the usage is missing.`);
  }

  usageInBookUnit(rows: Rows, row: number): Figure {
    const { unit, amount } = this.usage(rows, row);
    const factor = this.figure(rows, row, this.thermFactor.place) ?? this.thermFactor.stated;
    return inUnit(amount, UNIT_OF_FIELD[unit], this.unit, factor);
  }

  private multiplied(amount: Figure, rows: Rows, row: number): Figure {
    return this.factorPlaces.reduce((product, place) => {
      const factor = this.figure(rows, row, place) ?? '1';
      if (new Exact(factor).gt(0)) return new Exact(product).times(factor).toFixed();
      throw new RatebookError('bad-cell', `${this.titles[place] ?? ''}: a factor must be more than zero.`);
    }, amount);
  }

  /** The unit of a plain figure in the best usage column. */
  plainUnit(rows: Rows, row: number): GasUnit {
    return this.rowUnit(this.columns[0] as UsageColumn, rows, row);
  }

  /** A unit that the file states overrides the setting. The file must not contradict itself. */
  private rowUnit({ place, titled, unit }: UsageColumn, rows: Rows, row: number, marked?: GasUnit): GasUnit {
    const text = unit === undefined ? rows.text(row, this.unitPlace) : '';
    const own = marked ?? readGasUnit(text);
    const refuse = (at: number, reason: Words): RatebookError =>
      new RatebookError('bad-cell', say`${this.titles[at] ?? ''}: ${reason}`);
    if (titled && (own ? !isSameUnit(own, titled) : namesOtherUnit(text)))
      throw refuse(place, `the row has another unit than the title: ${quoted(marked ? rows.text(row, place) : text)}.`);
    const found = own ?? titled ?? (text === '' ? this.stated : undefined);
    if (found?.unit === 'kwh' && !this.isKwhGas) throw refuse(place, MAY_BE_ELECTRICITY);
    if (found) return found;
    if (text !== '') throw refuse(this.unitPlace, `${quoted(text)} is not a unit of gas, such as therms, CCF or kBtu.`);
    throw refuse(this.unitPlace < 0 ? place : this.unitPlace, say`the unit is missing. Give ${mention('unit')}.`);
  }
}
