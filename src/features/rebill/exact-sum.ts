import { type Exact, exactSum, type Figure, scaledText } from '../../../events/values/figure';

/** Whole numbers up to twice this are exact in a double. */
export const SAFE = 2 ** 51;
export const TENS = Float64Array.from({ length: 100 }, (_, power) => Number(`1e${power}`));
/** One over each of `TENS`, since multiplying is quicker than dividing. */
export const TENTHS = TENS.map((power) => 1 / power);

const ZERO = 48;
const DECIMALS_A_PIECE = 10;

/** A sum of millions of figures: in doubles while they are exact, and carried into bigints before they wouldn't be. */
export class ExactSum {
  /** Each is by the decimals of its digits. */
  private readonly parts = new Float64Array(TENS.length);
  private readonly carried: bigint[] = [];

  addScaled(digits: number | bigint, decimals: number): void {
    const sum = typeof digits === 'number' ? (this.parts[decimals] as number) + digits : Infinity;
    if (Math.abs(sum) <= SAFE) this.parts[decimals] = sum;
    else {
      this.carried[decimals] = this.digitsAt(decimals) + BigInt(digits);
      this.parts[decimals] = 0;
    }
  }

  add(figure: Figure): void {
    const point = figure.includes('.') ? figure.indexOf('.') : figure.length;
    const sign = figure.startsWith('-') ? -1 : 1;
    this.addScaled((point <= 15 ? Number : BigInt)(figure.slice(0, point)), 0);
    for (let at = point + 1, digits = 0; at < figure.length; at++) {
      digits = 10 * digits + figure.charCodeAt(at) - ZERO;
      if ((at - point) % DECIMALS_A_PIECE !== 0 && at < figure.length - 1) continue;
      this.addScaled(sign * digits, at - point);
      digits = 0;
    }
  }

  get value(): Exact {
    const used = [...this.parts.keys()].filter((decimals) => this.parts[decimals] !== 0 || decimals in this.carried);
    return exactSum(used.map((decimals) => scaledText(this.digitsAt(decimals), decimals)));
  }

  private digitsAt(decimals: number): bigint {
    return BigInt(this.parts[decimals] as number) + (this.carried[decimals] ?? 0n);
  }
}
