import type { Figure } from '../../../../events/values/figure';
import { convert, needsFactor, type Unit, UNITS } from '../../../../events/values/units';
import type { Rows } from '../../../tables/rows';
import { SCALED_INPUTS } from '../../../pricing/fast-path/inputs';
import { SAFE, type Scaled, scaledOf, TENS } from '../../../pricing/fast-path/scaled';
import { ScaledUsage } from '../../../pricing/fast-path/scaled-usage';
import { type CellReader, EMPTY, NOT_SCALED } from '../../usage';
import type { RebillSettings } from '../options';
import type { RowFile, RowRequests } from '../row-request';

/** A quantity's column, and the value of an empty cell. */
interface Slot {
  readonly place: number;
  readonly target: Scaled;
  readonly fallback: Scaled;
}

/** From a row's unit to the book's: what its usage is multiplied by, and whether by its therm factor too. */
export interface Conversion extends Scaled {
  readonly isSame: boolean;
  readonly byFactor: boolean;
}

const SAME: Conversion = { digits: 1, decimals: 0, isSame: true, byFactor: false };

/** Its digits are NaN where the usage would have to be divided. */
export function unitConversion(from: Unit, to: Unit): Conversion {
  if (from === to) return SAME;
  const byFactor = needsFactor(from, to);
  const { digits, decimals } = scaledOf(convert('1', from, to));
  return { digits: byFactor && UNITS[to].family === 'volume' ? NaN : digits, decimals, isSame: false, byFactor };
}

/** Reads a row's quantities as whole numbers. Whatever is odd about a row, it only declines: the other path says why. */
export class ScaledReader {
  readonly usage = new ScaledUsage();
  /** In cents. */
  billed: number | undefined = undefined;
  /** Whether the options' figures fit. */
  readonly isUsable: boolean;
  private readonly cells: CellReader;
  private readonly slots: readonly Slot[];
  private readonly factor: Slot;
  private readonly billedPlace: number;

  constructor(file: RowFile, requests: RowRequests, { thermFactor }: RebillSettings) {
    const given: Figure[] = [];
    const makeSlot = (place: number | undefined, target: Scaled, figure: Figure | undefined): Slot => {
      if (figure !== undefined) given.push(figure);
      const fallback = figure === undefined ? { digits: NaN, decimals: 0 } : scaledOf(figure);
      return { place: place ?? -1, target: Object.assign(target, fallback), fallback };
    };
    this.cells = file.cells;
    this.billedPlace = file.places.get('billed') ?? -1;
    this.slots = SCALED_INPUTS.map((field) =>
      makeSlot(
        requests.columns.find((column) => column.field === field)?.place,
        this.usage[field],
        requests.defaults[field],
      ),
    ).filter(({ place }) => place >= 0);
    const factor = thermFactor;
    this.factor = makeSlot(file.places.get('therm_factor'), { digits: NaN, decimals: 0 }, factor);
    this.isUsable = given.every((figure) => !Number.isNaN(scaledOf(figure).digits));
  }

  get hasFigures(): boolean {
    return this.slots.length > 0 || this.billedPlace >= 0;
  }

  /** All but the usage itself. */
  readFigures(rows: Rows, row: number): boolean {
    const { cells, slots } = this;
    for (let at = 0; at < slots.length; at++) if (!this.readSlot(rows, row, slots[at] as Slot)) return false;
    if (this.billedPlace < 0) return true;
    const billed = cells.scaled(rows, row, this.billedPlace);
    this.billed = billed === EMPTY ? undefined : billed * (TENS[2 - cells.decimals] ?? NaN);
    return billed !== NOT_SCALED && (this.billed ?? 0) <= SAFE;
  }

  readTherms(rows: Rows, row: number, place: number, conversion: Conversion): boolean {
    const { therms } = this.usage;
    therms.digits = this.cells.scaled(rows, row, place);
    therms.decimals = this.cells.decimals;
    if (therms.digits < 0) return false;
    if (conversion.isSame) return true;
    therms.digits *= conversion.digits;
    therms.decimals += conversion.decimals;
    if (conversion.byFactor) {
      if (!this.readSlot(rows, row, this.factor)) return false;
      const { digits, decimals } = this.factor.target;
      const one = TENS[decimals] as number;
      // Real factors are near 1. The other path judges any that is not.
      if (!(2 * digits > one && digits < 2 * one)) return false;
      therms.digits *= digits;
      therms.decimals += decimals;
    }
    if (!(therms.digits <= SAFE)) return false;
    for (; therms.decimals > 0 && therms.digits % 10 === 0; therms.decimals--) therms.digits /= 10;
    return true;
  }

  private readSlot(rows: Rows, row: number, { place, target, fallback }: Slot): boolean {
    const digits = this.cells.scaled(rows, row, place);
    target.digits = digits === EMPTY ? fallback.digits : digits;
    target.decimals = digits === EMPTY ? fallback.decimals : this.cells.decimals;
    return digits !== NOT_SCALED;
  }
}
