import { attempt } from '../../../../events/values/error';
import { countDecimals, type Figure, MAX_DECIMALS, scaledText } from '../../../../events/values/figure';
import { convert, needsFactor, shownQuantity, type Unit, UNITS } from '../../../../events/values/units';
import { type Names, worded } from '../../../../events/values/wording';
import { fillSlot, type Slot } from '../../../pricing/bulk/bulk-quantities';
import { INPUT_ERROR } from '../../../pricing/formula/estimates';
import { THERM_FACTORS } from '../../../pricing/metered';
import { type GasUnit, shifted } from '../../../tables/cell-unit';
import { CellMemo } from '../../../tables/cell-trie';
import type { Rows } from '../../../tables/rows';
import { CANCEL, EMPTY, type Periods } from '../../usage';
import { SAFE, TENS, TENTHS } from '../exact-sum';
import type { RowResult, Scaled } from '../result';
import type { RowFile, RowRequests } from '../row-request';
import type { FigureReader } from './figure-reader';

/** A figure with its text, where that is too long for `digits` to be exact. */
type Read = Pick<FigureReader, 'digits' | 'decimals' | 'long'>;

/** From a row's unit to the book's. */
export interface Conversion {
  readonly isNeeded: boolean;
  readonly shift: number;
  readonly ratio: Read;
  /** Whether the ratio has no end, so that `ratio` is only near it. */
  readonly isEndless: boolean;
  readonly factor: 'times' | 'over' | undefined;
}

/** What the general readers make of a row's usage cells. */
interface Reading {
  readonly usage: Figure | undefined;
  readonly error: string;
  readonly isRespelled: boolean;
}

function readFigure(figure: Figure): Read {
  const digits = Number(figure.replace('.', ''));
  return { digits, decimals: countDecimals(figure), long: digits > SAFE ? figure : undefined };
}

export function unitConversion({ unit: from, shift }: GasUnit, to: Unit): Conversion {
  const ratio = convert(shifted('1', shift), from, to);
  const factor = !needsFactor(from, to) ? undefined : UNITS[from].family === 'volume' ? 'times' : 'over';
  const isEndless = shownQuantity(ratio) !== ratio;
  return { isNeeded: from !== to || shift !== 0, shift, ratio: readFigure(ratio), isEndless, factor };
}

export function trimZeros(scaled: Scaled, digits: number, decimals: number): Scaled {
  for (; decimals > 0 && Math.floor(digits / 10) * 10 === digits; decimals--) digits /= 10;
  scaled.digits = digits;
  scaled.decimals = decimals;
  return scaled;
}

/** A product of figures. It has whole digits in a bigint too, once a double's would not be exact. */
class Product {
  digits = 1;
  decimals = 0;
  exact: bigint | undefined = undefined;

  start(first: Read): void {
    this.digits = 1;
    this.decimals = 0;
    this.exact = undefined;
    this.times(first);
  }

  times({ digits, decimals, long }: Read): void {
    if (this.exact !== undefined || long !== undefined || this.digits * digits > SAFE)
      this.exact = (this.exact ?? BigInt(this.digits)) * BigInt(long?.replace('.', '') ?? digits);
    this.digits *= digits;
    this.decimals += decimals;
  }
}

/** Reads a row's usage in the book's unit: into its slot for pricing, and into the result as it is shown. */
export class UsageReader {
  private readonly place: number;
  private readonly multipliers: readonly number[];
  private readonly factorPlace: number;
  private readonly usualFactor: Read | undefined;
  private readonly product = new Product();
  private readonly readings: CellMemo<Reading>;

  constructor(
    private readonly file: RowFile,
    private readonly requests: RowRequests,
    private readonly figures: FigureReader,
    private readonly slot: Slot,
    thermFactor: Figure | undefined,
    private readonly names: Names,
  ) {
    const { columns, unitPlace, factorPlaces } = file.quantities;
    this.place = columns[0]?.place ?? -1;
    this.multipliers = factorPlaces;
    this.factorPlace = file.places.get('therm_factor') ?? -1;
    this.usualFactor = thermFactor === undefined ? undefined : readFigure(thermFactor);
    this.readings = new CellMemo([...columns.map(({ place }) => place), unitPlace, ...factorPlaces, this.factorPlace]);
    slot[0] = 1;
  }

  /** The reason, if the row has no usage. `conversion` is undefined if the row has no unit that we know. */
  read(periods: Periods, row: number, conversion: Conversion | undefined, result: RowResult): string | undefined {
    const { figures, slot } = this;
    const { rows } = periods;
    if (conversion === undefined || !this.endsInDigit(rows, row) || !figures.read(rows, row, this.place))
      return this.readAny(periods, row, result);
    if (conversion.isNeeded || this.multipliers.length > 0)
      return this.convert(rows, row, conversion, result) ? undefined : this.readAny(periods, row, result);
    slot[1] = figures.digits * (TENTHS[figures.decimals] as number);
    slot[2] = TENS[figures.decimals] as number;
    result.scaled.digits = figures.digits;
    result.scaled.decimals = figures.decimals;
    result.therms = figures.long ?? result.scaled;
    return undefined;
  }

  private endsInDigit({ bytes, bounds, firsts }: Rows, row: number): boolean {
    const end = bounds[(firsts[row] as number) + 2 * this.place + 1] as number;
    return ((bytes[end - 1] as number) - 48) >>> 0 <= 9;
  }

  /** The general readers are slow, so they read each distinct set of cells once. */
  private readAny(periods: Periods, row: number, result: RowResult): string | undefined {
    const { rows, states } = periods;
    const readAnew = (): Reading => this.readAnew(periods, row);
    const { usage, error, isRespelled } = states[row] === CANCEL ? readAnew() : this.readings.get(rows, row, readAnew);
    if (isRespelled) rows.plain[row] = 0;
    result.therms = usage && shownQuantity(usage);
    if (usage === undefined) return error;
    fillSlot(this.slot, [usage]);
    return undefined;
  }

  private readAnew(periods: Periods, row: number): Reading {
    const usage = attempt(() => this.requests.readUsage(periods, row));
    const isRespelled = typeof this.file.cells.figureValue(periods.rows, row, this.place) === 'string';
    if (typeof usage === 'string') return { usage, error: '', isRespelled };
    return { usage: undefined, error: worded(usage.wording, this.names), isRespelled };
  }

  /** False where a factor is wrong, or the general readers may find the product too long. */
  private convert(rows: Rows, row: number, conversion: Conversion, result: RowResult): boolean {
    const { figures, slot, product, multipliers } = this;
    const { ratio, shift, isEndless, factor: way } = conversion;
    product.start(figures);
    for (let at = 0; at < multipliers.length; at++) {
      if (figures.read(rows, row, multipliers[at] as number) && figures.digits > 0) product.times(figures);
      else if (figures.digits !== EMPTY) return false;
    }
    if (product.decimals - shift > MAX_DECIMALS || product.digits >= (TENS[product.decimals + 15 - shift] as number))
      return false;
    const factor = way && this.readFactor(rows, row);
    if (way !== undefined && factor === undefined) return false;
    if (factor && way === 'times') product.times(factor);
    if (isEndless || way === 'over') {
      const over = factor && way === 'over' ? factor : undefined;
      const bottom = (TENS[product.decimals + ratio.decimals] as number) * (over?.digits ?? 1);
      slot[1] = (product.digits * ratio.digits * (TENS[over?.decimals ?? 0] as number)) / bottom;
      slot[2] = isEndless ? Infinity : bottom;
      return this.showQuotient(slot[1], result);
    }
    product.times(ratio);
    const { digits, decimals, exact } = product;
    slot[1] = digits / (slot[2] = TENS[decimals] as number);
    result.therms =
      exact === undefined
        ? trimZeros(result.scaled, digits, decimals)
        : scaledText(exact, decimals).replace(/\.0*$|(\.\d*?)0+$/, '$1');
    return true;
  }

  private readFactor(rows: Rows, row: number): Read | undefined {
    const { figures } = this;
    const isRead = figures.read(rows, row, this.factorPlace);
    const factor = isRead ? figures : figures.digits === EMPTY ? this.usualFactor : undefined;
    const value = factor ? factor.digits / (TENS[factor.decimals] as number) : NaN;
    return value > THERM_FACTORS.least + 1e-9 && value < THERM_FACTORS.most - 1e-9 ? factor : undefined;
  }

  /** To six decimals, unless it ends sooner. False if it is too near a half to tell. */
  private showQuotient(value: number, result: RowResult): boolean {
    const scaled = value * 1e6;
    const digits = Math.floor(scaled + 0.5);
    const distance = Math.abs(scaled - digits);
    const error = 2 * INPUT_ERROR * scaled;
    result.therms = trimZeros(result.scaled, digits, distance <= error ? 6 : 0);
    if (distance > error) result.scaled.decimals = 6;
    return distance + error < 0.5;
  }
}
