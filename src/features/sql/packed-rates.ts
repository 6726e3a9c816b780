import { addFigures, countDecimals, type Figure, toUnits, UNKNOWN } from '../../../events/values/figure';
import { ByteWriter } from '../../tables/byte-writer';
import type { ByMix } from './spans';

// A book with many options has millions of rates, so they are added and written without making a text for each.

/** A figure's digits as a whole number, times `PLACES`, plus its decimals. An unknown or a very long one stays text. */
export type Packed = number | Figure;

const PLACES = 32;
const MAX_PACKED = 1e13;

function pack(figure: Figure): Packed {
  const decimals = countDecimals(figure);
  const units = toUnits(figure, decimals);
  return Math.abs(units) < MAX_PACKED ? PLACES * units + decimals : figure;
}

/** A figure in each mix, to which many others are added in turn. */
export class MixFigures {
  private readonly decimals: number;
  /** Their digits, by the count of decimals that they are scaled to. */
  private readonly scaled: Float64Array[] = [];

  constructor(private readonly figures: ByMix<Figure>) {
    this.decimals = figures.reduce((most, figure = '0') => Math.max(most, countDecimals(figure)), 0);
  }

  /** Each sum is what `addFigures` would give. */
  plus(added: Figure): ByMix<Packed> {
    const { figures } = this;
    if (added === UNKNOWN) return figures.map((figure) => figure && UNKNOWN);
    const own = countDecimals(added);
    const units = own < this.decimals ? NaN : toUnits(added, own);
    const terms = (this.scaled[own] ??= Float64Array.from(figures, (figure) => toUnits(figure ?? '0', own)));
    const sums: (Packed | undefined)[] = figures.slice();
    for (let mix = 0; mix < figures.length; mix += 1) {
      const figure = figures[mix];
      const term = terms[mix] as number;
      const isShort = Math.abs(units) + Math.abs(term) < MAX_PACKED;
      sums[mix] = figure && (isShort ? PLACES * (units + term) + own : pack(addFigures([figure, added])));
    }
    return sums;
  }
}

const [QUOTE, COMMA, COLON, OPEN_LIST, CLOSE_LIST] = [34, 44, 58, 91, 93];

/** Writes a JSON object whose members are lists of rates. */
export class RatesWriter extends ByteWriter {
  add(key: number, rates: ByMix<Packed>): void {
    if (this.length > 0) this.putByte(COMMA);
    this.putQuoted(key, 0);
    this.putByte(COLON);
    for (let mix = 0; mix < rates.length; mix += 1) {
      const rate = rates[mix];
      this.putByte(mix === 0 ? OPEN_LIST : COMMA);
      if (typeof rate !== 'number') this.putText(JSON.stringify(rate ?? null));
      else {
        const units = Math.floor(rate / PLACES);
        this.putQuoted(units, rate - PLACES * units);
      }
    }
    this.putByte(CLOSE_LIST);
  }

  takeJson(): string {
    const { length } = this.take();
    return `{${this.out.toString('latin1', 0, length)}}`;
  }

  private putQuoted(units: number, decimals: number): void {
    this.putByte(QUOTE);
    this.putScaled(units, decimals);
    this.putByte(QUOTE);
  }

  private putByte(byte: number): void {
    this.reserve(1);
    this.out[this.length++] = byte;
  }
}
