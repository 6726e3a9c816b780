import { countDecimals, type Figure } from '../../../../events/values/figure';
import { convert, needsFactor, shownQuantity, type Unit, UNITS } from '../../../../events/values/units';
import type { Slot } from '../../../pricing/bulk/bulk-quantities';
import { INPUT_ERROR } from '../../../pricing/formula/estimates';
import { THERM_FACTORS } from '../../../pricing/metered';
import { scaledText } from '../../../tables/byte-writer';
import type { Rows } from '../../../tables/rows';
import { EMPTY } from '../../usage';
import { SAFE, TENS } from '../exact-sum';
import type { RowResult, Scaled } from '../result';
import type { RowFile } from '../row-request';
import type { FigureReader } from './figure-reader';

/** A figure with its text, where that is too long for `digits` to be exact. */
type Read = Pick<FigureReader, 'digits' | 'decimals' | 'long'>;

/** From a row's unit to the book's. */
export interface Conversion {
  readonly ratio: Read;
  /** Whether the ratio has no end, so that `ratio` is only near it. */
  readonly isEndless: boolean;
  readonly factor: 'times' | 'over' | undefined;
}

function readFigure(figure: Figure): Read {
  const digits = Number(figure.replace('.', ''));
  return { digits, decimals: countDecimals(figure), long: digits > SAFE ? figure : undefined };
}

const ONE = readFigure('1');
const valueOf = ({ digits, decimals }: Read): number => digits / (TENS[decimals] as number);
const exactDigits = ({ digits, long }: Read): bigint => BigInt(long?.replace('.', '') ?? digits);

/** Undefined where the units are the same. */
export function unitConversion(from: Unit, to: Unit): Conversion | undefined {
  if (from === to) return undefined;
  const ratio = convert('1', from, to);
  const isEndless = shownQuantity(ratio) !== ratio;
  const factor = !needsFactor(from, to) ? undefined : UNITS[from].family === 'volume' ? 'times' : 'over';
  return { ratio: isEndless ? { ...ONE, digits: Number(ratio) } : readFigure(ratio), isEndless, factor };
}

export function trimZeros(scaled: Scaled, digits: number, decimals: number): Scaled {
  for (; decimals > 0 && digits % 10 === 0; decimals--) digits /= 10;
  scaled.digits = digits;
  scaled.decimals = decimals;
  return scaled;
}

/** Reads a row's usage in the book's unit: into its slot for pricing, and into the result as it is shown. */
export class UsageReader {
  private readonly place: number;
  private readonly factorPlace: number;
  private readonly usualFactor: Read | undefined;
  private readonly amount: Read = { ...ONE };

  constructor(
    file: RowFile,
    private readonly figures: FigureReader,
    private readonly slot: Slot,
    thermFactor: Figure | undefined,
  ) {
    this.place = file.quantities.columns[0]?.place ?? -1;
    this.factorPlace = file.places.get('therm_factor') ?? -1;
    this.usualFactor = thermFactor === undefined ? undefined : readFigure(thermFactor);
    slot[0] = 1;
  }

  /** False where only the general readers can read it, or say what is wrong. */
  read(rows: Rows, row: number, conversion: Conversion | undefined, result: RowResult): boolean {
    const { figures, slot } = this;
    if (!figures.read(rows, row, this.place)) return false;
    if (conversion !== undefined) return this.readConverted(rows, row, conversion, result);
    slot[1] = figures.digits / (slot[2] = TENS[figures.decimals] as number);
    result.scaled.digits = figures.digits;
    result.scaled.decimals = figures.decimals;
    result.therms = figures.long ?? result.scaled;
    return true;
  }

  private readConverted(
    rows: Rows,
    row: number,
    { ratio, isEndless, factor: way }: Conversion,
    result: RowResult,
  ): boolean {
    const { figures, slot, amount } = this;
    amount.digits = figures.digits;
    amount.decimals = figures.decimals;
    amount.long = figures.long;
    const factor = way === undefined ? ONE : this.readFactor(rows, row);
    if (factor === undefined) return false;
    const decimals = amount.decimals + ratio.decimals + (way === 'over' ? 0 : factor.decimals);
    const value = (slot[1] =
      valueOf(amount) * valueOf(ratio) * (way === 'over' ? 1 / valueOf(factor) : valueOf(factor)));
    slot[2] = isEndless ? Infinity : (TENS[decimals] as number) * (way === 'over' ? factor.digits : 1);
    if (isEndless || way === 'over') return this.showQuotient(value, result);
    const digits = amount.digits * ratio.digits * factor.digits;
    result.therms =
      digits <= SAFE && amount.long === undefined && factor.long === undefined
        ? trimZeros(result.scaled, digits, decimals)
        : scaledText(exactDigits(amount) * exactDigits(ratio) * exactDigits(factor), decimals)
            .replace(/(\.\d*?)0+$/, '$1')
            .replace(/\.$/, '');
    return true;
  }

  private readFactor(rows: Rows, row: number): Read | undefined {
    const { figures } = this;
    const factor = figures.read(rows, row, this.factorPlace)
      ? figures
      : figures.digits === EMPTY
        ? this.usualFactor
        : undefined;
    return factor && valueOf(factor) > THERM_FACTORS.least && valueOf(factor) < THERM_FACTORS.most ? factor : undefined;
  }

  /** To six decimals, unless it ends sooner. False if it is too near a half to tell. */
  private showQuotient(value: number, result: RowResult): boolean {
    const scaled = value * 1e6;
    const digits = Math.round(scaled);
    const [distance, error] = [Math.abs(scaled - digits), 2 * INPUT_ERROR * scaled];
    result.therms = trimZeros(result.scaled, digits, distance <= error ? 6 : 0);
    if (distance > error) result.scaled.decimals = 6;
    return distance + error < 0.5;
  }
}
